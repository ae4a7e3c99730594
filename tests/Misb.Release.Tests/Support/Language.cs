using System.Text.Json.Nodes;

namespace Misb.Release.Tests.Support;

internal static class Language
{
    /// <summary>The keys of each kind of mapping and the words that they take. Other tests hold the schema to the generator.</summary>
    public static IEnumerable<Promise> Keys(string schemaPath)
    {
        JsonObject mappings = JsonNode.Parse(File.ReadAllText(schemaPath))!["definitions"]!.AsObject();
        foreach ((string mapping, JsonNode? schema) in mappings)
        {
            foreach ((string key, JsonNode? value) in schema!["properties"]?.AsObject() ?? [])
            {
                yield return new Promise(mapping, key);
                foreach (string word in Words(value!))
                {
                    yield return new Promise(mapping, $"{key}: {word}");
                }
            }

            foreach (JsonNode? key in schema["required"]?.AsArray() ?? [])
            {
                yield return new Promise(mapping, Compatibility.Demand + key);
            }
        }
    }

    private static IEnumerable<string> Words(JsonNode schema)
    {
        IEnumerable<string> own = (schema["enum"]?.AsArray() ?? []).Select(word => word!.ToString());
        return own.Concat((schema["anyOf"]?.AsArray() ?? []).SelectMany(choice => Words(choice!)));
    }
}
