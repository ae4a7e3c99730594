using System.Net;
using System.Text.Json;
using System.Text.RegularExpressions;

namespace Misb.Carriage.Tests.Reporting;

/// <summary>Lays a page out in headless Chromium, and measures it.</summary>
internal static partial class Browser
{
    /// <summary>The value of a script's expression. In it, <c>page</c> is the document and <c>view</c> its window.</summary>
    /// <remarks>The page forbids scripts, so it is loaded as it is into a frame of a page that has one.</remarks>
    public static JsonElement Evaluate(string html, string expression)
    {
        using var folder = new TemporaryFolder();
        string host = folder.Write(
            "host.html",
            $$"""
            <!DOCTYPE html><meta charset="utf-8"><pre id="answer"></pre>
            <script>function measure(view, page) { answer.textContent = JSON.stringify({{expression}}); }</script>
            <iframe width="1280" height="600" onload="measure(this.contentWindow, this.contentDocument)" srcdoc="{{WebUtility.HtmlEncode(
                html
            )}}"></iframe>
            """
        );
        string[] asRoot = Environment.IsPrivilegedProcess ? ["--no-sandbox"] : [];
        Command run = Command
            .Run(
                "chromium",
                [
                    .. asRoot,
                    "--headless",
                    "--disable-gpu",
                    "--disable-quic",
                    "--no-first-run",
                    "--disable-background-networking",
                    "--disable-component-update",
                    "--disable-sync",
                    $"--user-data-dir={folder.PathOf("profile")}",
                    "--dump-dom",
                    new Uri(host).AbsoluteUri,
                ]
            )
            .EnsureSuccess();
        return JsonElement.Parse(WebUtility.HtmlDecode(Answer().Match(run.Output).Groups[1].Value));
    }

    [GeneratedRegex("<pre id=\"answer\">(.*?)</pre>", RegexOptions.Singleline)]
    private static partial Regex Answer();
}
