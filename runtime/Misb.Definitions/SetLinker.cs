using Misb.Generators.Checking;

namespace Misb.Definitions;

/// <summary>Builds descriptors from checked models, and leads their items to nested sets and codecs as generated code would.</summary>
internal sealed class SetLinker(KnownSets known, Library library)
{
    /// <summary>Where the descriptor of each set will be. Sets can hold each other, so an item is led there before it exists.</summary>
    private readonly Dictionary<TypeName, Place> _places = [];
    private readonly Queue<(SetModel Set, Place Place)> _unbuilt = [];

    public KlvSetDescriptor[] Link(List<SetModel> sets)
    {
        List<Place> places = sets.ConvertAll(Schedule);
        while (_unbuilt.TryDequeue(out (SetModel Set, Place Place) next))
        {
            next.Place.Set = new KlvSetDescriptor(next.Set.ToAttribute(), [.. next.Set.Items.Select(item => Declare(item, next.Set))]);
        }

        return [.. places.Select(place => place.Set!)];
    }

    private Place Schedule(SetModel set)
    {
        var place = new Place();
        _places[set.Name] = place;
        _unbuilt.Enqueue((set, place));
        return place;
    }

    private KlvItemAttribute Declare(ItemModel item, SetModel set)
    {
        if (item.Encoding is { Type: KlvType.Codec, Target: { } codec })
        {
            return DeclareWithCodec(item, InheritedCodec(set, codec));
        }

        KlvItemAttribute declared = item.ToAttribute();
        if (item.Encoding is { Type: KlvType.Nested, Target: { } nested })
        {
            Place place = PlaceOf(nested);
            declared.Nested = () => place.Set!;
        }

        return declared;
    }

    private static KlvItemAttribute DeclareWithCodec(ItemModel item, Func<KlvItemDescriptor, KlvCodec>? codec)
    {
        if (codec is null)
        {
            return (item with { Encoding = item.Encoding with { Type = KlvType.Bytes, Target = null } }).ToAttribute();
        }

        KlvItemAttribute declared = item.ToAttribute();
        declared.Codec = codec;
        return declared;
    }

    /// <summary>What creates the codec of this name in a set that this one extends; null if none has it.</summary>
    private Func<KlvItemDescriptor, KlvCodec>? InheritedCodec(SetModel set, TypeName name)
    {
        IEnumerable<KlvItemDescriptor> inherited = set.Extends.SelectMany(ancestor => known.Find(ancestor)?.Items ?? []);
        return inherited.FirstOrDefault(item => item.Codec?.GetType().FullName == name.Codec.Full)?.Declared.Codec;
    }

    private Place PlaceOf(TypeName name)
    {
        if (_places.TryGetValue(name, out Place? place))
        {
            return place;
        }

        if (known.Find(name.Full) is { } compiled)
        {
            return new Place { Set = compiled };
        }

        // The catalogue has only some sets of an assembly, and this is one of the others.
        SetModel? model = library.Find(name.Full) is { } declaration ? library.ModelOf<SetModel>(declaration) : null;
        return Schedule(model ?? throw new ArgumentException($"The definitions nest {name}, so the catalogue must have that set."));
    }

    private sealed class Place
    {
        public KlvSetDescriptor? Set { get; set; }
    }
}
