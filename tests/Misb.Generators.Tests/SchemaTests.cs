using System.Globalization;
using System.Text.Json;
using System.Text.Json.Nodes;
using Json.Schema;
using Misb.Klv;
using YamlDotNet.Core;
using YamlDotNet.RepresentationModel;

namespace Misb.Generators.Tests;

/// <summary>Keeps the JSON Schema and the language reference in step with the checker.</summary>
public class SchemaTests
{
    private static readonly string Text = File.ReadAllText(Repository.PathOf("docs/misb.schema.json"));
    private static readonly JsonNode Definitions = JsonNode.Parse(Text)!["definitions"]!;

    [Fact]
    public void The_schema_has_exactly_the_checkers_keys_each_with_a_description()
    {
        foreach ((string mapping, string[] keys) in Vocabulary.Keys)
        {
            JsonObject properties = Definitions[mapping]!["properties"]!.AsObject();
            Assert.Equal(keys.Order(), properties.Select(property => property.Key).Order());
            Assert.All(properties, property => Assert.NotNull(property.Value!["description"]));
        }
    }

    [Fact]
    public void The_schema_has_exactly_the_checkers_types() =>
        Assert.Equal(Vocabulary.Types, WordsOf(Definitions["item"]!["properties"]!["type"]!["anyOf"]![0]!));

    [Fact]
    public void The_schema_and_the_language_reference_have_every_role_and_profile()
    {
        string page = File.ReadAllText(Repository.PathOf("docs/language.md"));
        string[] roles = [.. Enum.GetNames<KlvRole>().Skip(1).Select(JsonNamingPolicy.KebabCaseLower.ConvertName)];

        Assert.Equal(roles, WordsOf(Definitions["role"]!));
        Assert.Equal(Vocabulary.Profiles, WordsOf(Definitions["profile"]!));
        Assert.All([.. roles, .. Vocabulary.Profiles], word => Assert.Contains($"`{word}`", page, StringComparison.Ordinal));
    }

    [Fact]
    public void The_language_reference_names_every_key()
    {
        string page = File.ReadAllText(Repository.PathOf("docs/language.md"));
        Assert.All(Vocabulary.Keys.SelectMany(mapping => mapping.Value), key =>
            Assert.True(page.Contains($"`{key}`", StringComparison.Ordinal) || page.Contains($"{key}: ", StringComparison.Ordinal), key)
        );
    }

    [Fact]
    public void Every_shipped_definition_fits_the_schema_and_a_mistake_does_not()
    {
        JsonSchema schema = JsonSchema.FromText(Text);
        IEnumerable<string> files = Directory
            .GetFiles(Repository.PathOf("definitions"), "*.misb.yaml", SearchOption.AllDirectories)
            .Select(File.ReadAllText)
            .Concat(Repository.Examples("docs/language.md", "yaml"));

        Assert.All(files.SelectMany(Documents), document => Assert.True(schema.Evaluate(document).IsValid, document!.ToJsonString()));
        Assert.False(schema.Evaluate(Documents("{ set: A, items: [{ tag: 1, name: X, tpye: u8 }] }").Single()).IsValid);
    }

    private static IEnumerable<string> WordsOf(JsonNode choice) => choice["enum"]!.AsArray().Select(word => (string)word!);

    private static IEnumerable<JsonNode?> Documents(string yaml)
    {
        // Anchors reach across the documents of a file, so the documents are read as one list.
        var stream = new YamlStream();
        stream.Load(new StringReader("-\n  " + yaml.ReplaceLineEndings("\n  ").Replace("\n  ---", "\n-", StringComparison.Ordinal)));
        return ((YamlSequenceNode)stream.Documents[0].RootNode).Select(ToJson);
    }

    private static JsonNode? ToJson(YamlNode node) =>
        node switch
        {
            YamlSequenceNode list => new JsonArray([.. list.Select(ToJson)]),
            YamlMappingNode mapping => new JsonObject(
                Merged(mapping)
                    .DistinctBy(entry => entry.Key)
                    .Select(entry => KeyValuePair.Create(entry.Key.ToString(), ToJson(entry.Value)))
            ),
            YamlScalarNode { Style: ScalarStyle.Plain, Value: "true" or "false" } flag => flag.Value == "true",
            YamlScalarNode { Style: ScalarStyle.Plain, Value: ['0', 'x', .. var digits] }
                when long.TryParse(digits, NumberStyles.HexNumber, null, out long number) => number,
            YamlScalarNode { Style: ScalarStyle.Plain } plain
                when decimal.TryParse(plain.Value, NumberStyles.Float, CultureInfo.InvariantCulture, out decimal number) => number,
            _ => node.ToString(),
        };

    private static IEnumerable<KeyValuePair<YamlNode, YamlNode>> Merged(YamlMappingNode mapping) =>
        mapping
            .Where(entry => entry.Key.ToString() != "<<")
            .Concat(mapping.Where(entry => entry.Key.ToString() == "<<").SelectMany(entry => Merged((YamlMappingNode)entry.Value)));
}
