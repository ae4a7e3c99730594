using Misb.Carriage.Isobmff;

namespace Misb.Carriage.Gimi;

/// <summary>Puts a file's items in the container's terms, with their Content IDs and time stamps as properties.</summary>
internal static class ItemDefinitions
{
    public static MetaDefinition Of(List<WrittenItem> items)
    {
        WrittenItem? primary = items.Find(item => item.IsImage) ?? items.Find(item => item.IsSupplemental);
        uint? primaryId = primary?.Content.Id;
        return new MetaDefinition(primary is null ? Handlers.Null : Handlers.Picture, items.ConvertAll(Define), primaryId);

        ItemDefinition Define(WrittenItem item) =>
            item.Definition with
            {
                // HEIF does not allow the primary item to be hidden.
                IsHidden = !item.IsImage && item.Content.Id != primaryId,
                Described = item.Content.Described,
                Properties = PropertiesOf(item),
            };
    }

    private static List<PropertyDefinition> PropertiesOf(WrittenItem item)
    {
        GimiContent content = item.Content;
        List<PropertyDefinition> properties = [];
        if (content.Coding is { } coding)
        {
            properties.AddRange(coding.Boxes.Select(PropertyDefinition.Of));
            properties.Add(PropertyDefinition.Of(coding.Size));
            Add(LeafBox.Build("uuid", payload => payload.Uuid(GimiNames.ItemComponentContentIds).Texts(content.ComponentContentIds)));
        }

        Add(LeafBox.Build("uuid", payload => payload.Uuid(GimiNames.ItemContentId).Text(content.ContentId)));
        if (item.IsSupplemental)
        {
            properties.Add(PropertyDefinition.Of(GimiNames.SupplementalLabel));
        }

        if (item.Timestamp is { } timestamp)
        {
            Add(content.Clock.ToBox());
            Add(LeafBox.BuildFull(GimiBoxes.ItemTimestamp, timestamp.Write));
        }

        return properties;

        void Add(LeafBox box) => properties.Add(new PropertyDefinition(box));
    }
}
