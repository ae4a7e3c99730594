using System.Collections;
using System.Globalization;
using System.Reflection;
using System.Text.Json.Nodes;
using Json.Schema;
using YamlDotNet.Core;
using YamlDotNet.RepresentationModel;

namespace Misb.Generators.Tests;

/// <summary>Keeps the JSON Schema and the language reference in step with the checker.</summary>
public class SchemaTests
{
    private static readonly string Text = File.ReadAllText(Repository.PathOf("docs/misb.schema.json"));
    private static readonly JsonNode Definitions = JsonNode.Parse(Text)!["definitions"]!;

    private static Dictionary<string, string[]> CheckerKeys =>
        Project
            .Generator.Assembly.GetType("Misb.Generators.Checking.Keys")!
            .GetFields()
            .Where(keys => keys.Name is not ("Encoding" or "Demands"))
            .ToDictionary(keys => char.ToLowerInvariant(keys.Name[0]) + keys.Name[1..], keys => (string[])keys.GetValue(null)!);

    [Fact]
    public void The_schema_has_exactly_the_checkers_keys_each_with_a_description() => Assert.All(CheckerKeys, mapping =>
        {
            JsonObject properties = Definitions[mapping.Key]!["properties"]!.AsObject();
            Assert.Equal(mapping.Value.Order(), properties.Select(property => property.Key).Order());
            Assert.All(properties, property => Assert.NotNull(property.Value!["description"]));
        });

    [Fact]
    public void The_schema_has_exactly_the_checkers_types()
    {
        var types = (IDictionary)
            Project
                .Generator.Assembly.GetType("Misb.Generators.Checking.EncodingChecker")!
                .GetField("Types", BindingFlags.NonPublic | BindingFlags.Static)!
                .GetValue(null)!;
        Assert.Equal(
            types.Keys.Cast<string>(),
            Definitions["item"]!["properties"]!["type"]!["anyOf"]![0]!["enum"]!.AsArray().Select(type => (string)type!)
        );
    }

    [Fact]
    public void The_language_reference_names_every_key()
    {
        string page = File.ReadAllText(Repository.PathOf("docs/language.md"));
        Assert.All(CheckerKeys.SelectMany(mapping => mapping.Value), key =>
            Assert.True(page.Contains($"`{key}`", StringComparison.Ordinal) || page.Contains($"{key}: ", StringComparison.Ordinal), key)
        );
    }

    [Fact]
    public void Every_shipped_definition_fits_the_schema_and_a_mistake_does_not()
    {
        JsonSchema schema = JsonSchema.FromText(Text);
        IEnumerable<string> files = Directory
            .GetFiles(Repository.PathOf("definitions"), "*.misb.yaml")
            .Select(File.ReadAllText)
            .Concat(Repository.Examples("docs/language.md", "yaml"));

        Assert.All(files.SelectMany(Documents), document =>
            Assert.True(schema.Evaluate(document).IsValid, document!.ToJsonString()[..100])
        );
        Assert.False(schema.Evaluate(Documents("{ set: A, items: [{ tag: 1, name: X, tpye: u8 }] }").Single()).IsValid);
    }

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
