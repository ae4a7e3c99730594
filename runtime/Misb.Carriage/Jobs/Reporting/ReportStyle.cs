namespace Misb.Carriage.Reporting;

/// <summary>The report's style sheet. The classes s0 to s4 are the colours of series.</summary>
internal static class ReportStyle
{
    // An indented line goes on from the line above it.
    private const string Source = """
        *{box-sizing:border-box;print-color-adjust:exact}
        body{margin:0;min-height:100vh;display:flex;flex-direction:column;background:#eef1f5;color:#1b2430;
          font:14px/1.45 system-ui,"Segoe UI",Roboto,"Liberation Sans",sans-serif}
        .banner{position:sticky;z-index:1;max-height:30vh;overflow:auto;padding:5px 16px;text-align:center;font-weight:700;
          letter-spacing:.06em;overflow-wrap:anywhere}
        header.banner{top:0}
          footer.banner{bottom:0}
        .Unclassified{background:#007a33;color:#fff}
          .Restricted{background:#502b85;color:#fff}
          .Confidential{background:#0033a0;color:#fff}
        .Secret{background:#c8102e;color:#fff}
          .TopSecret{background:#ff8c00;color:#000}
        .unknown{background:repeating-linear-gradient(135deg,#22262c 0 10px,#3a4048 10px 20px);color:#ffd84d}
        main{flex:1;width:100%;max-width:1240px;margin:0 auto;padding:18px 20px 8px}
        .title{display:flex;flex-wrap:wrap;gap:4px 16px;align-items:baseline;justify-content:space-between;margin-bottom:12px}
        h1{margin:0;font-size:24px;overflow-wrap:anywhere}
          h2{margin:0 0 10px;font-size:16px}
          h2 .dim{font-size:13px;font-weight:400}
        section{margin-bottom:14px;padding:14px 18px;background:#fff;border:1px solid #dbe0e8;border-radius:8px;overflow-x:auto}
        p{margin:6px 0}
          .dim{color:#5d6877}
          .note{font-size:12px;margin-bottom:0}
        dl{display:flex;flex-wrap:wrap;gap:8px 28px;margin:0}
          h2+dl{margin-bottom:12px}
        dt,th{color:#5d6877;font-size:11px;font-weight:600;letter-spacing:.05em;text-transform:uppercase}
        dd{margin:0;font-weight:600;overflow-wrap:anywhere}
        .views{display:grid;grid-template-columns:repeat(auto-fit,minmax(min(420px,100%),1fr));gap:12px 28px}
        figure{margin:0}
          .plot+.plot{margin-top:8px}
          figcaption{display:flex;flex-wrap:wrap;gap:0 6px;align-items:baseline;margin-bottom:4px}
        .legend{margin-left:auto;font-size:12px}
          .legend span{margin-left:12px;white-space:nowrap}
        .legend span::before{content:"";display:inline-block;width:12px;height:3px;margin:0 5px 3px 0;border-radius:2px;
          background:var(--c)}
        .s0{--c:#1668c7}
          .s1{--c:#e07b00}
          .s2{--c:#0b8f7c}
          .s3{--c:#9a4bc4}
          .s4{--c:#c2385f}
        svg{display:block;width:100%;height:auto}
          svg text{fill:#5d6877;font-size:10.5px}
          svg .strong{fill:#1b2430;font-weight:600}
        .map svg{background:#f6f9fc;border:1px solid #dbe0e8;border-radius:6px}
        path{fill:none;stroke-linejoin:round;stroke-linecap:round}
          .grid{stroke:#e2e8f0}
          .axis,.cross{stroke:#97a3b3}
          .scale{stroke:#1b2430;stroke-width:1.5}
          .north{fill:#1b2430}
        .line{stroke:var(--c);stroke-width:1.6}
          .track{stroke-width:1.8}
          .targets{stroke:var(--c);stroke-width:4}
          .centers{stroke-width:1.2}
        .footprint{fill:#f5a623;fill-opacity:.05;stroke:#e07b00;stroke-opacity:.55;stroke-width:.8}
          .sight{stroke:#7d8998;stroke-width:.7;stroke-dasharray:3 3}
        circle{stroke:var(--c);stroke-width:1.8}
          .start{fill:#fff}
          .end{fill:var(--c)}
        .lane{display:grid;grid-template-columns:minmax(120px,250px) 1fr;gap:12px;align-items:center;margin-bottom:4px;
          font-size:12px;line-height:1.25;overflow-wrap:anywhere}
        .ends{display:flex;justify-content:space-between}
        .bar{position:relative;height:26px;overflow:hidden;border-radius:4px;background:#e2e8f0}
        .bar span{position:absolute;top:0;height:100%;overflow:hidden;text-indent:8px;font-size:11px;font-weight:700;
          line-height:26px;white-space:nowrap;text-overflow:ellipsis}
        table{width:100%;border-collapse:collapse}
          th{text-align:left}
          th,td{padding:6px 14px 6px 0;vertical-align:baseline}
          td{border-top:1px solid #e8ecf2;overflow-wrap:anywhere}
        .number{text-align:right}
          .number,.fixed{white-space:nowrap;font-variant-numeric:tabular-nums}
        .chip{display:inline-block;padding:1px 8px;border-radius:4px;font-size:12px;font-weight:600}
        .title .chip{padding:3px 10px;font-size:13px}
        .error{background:#fde7e9;color:#a4101f}
          .warning{background:#fff2d1;color:#7a5200}
          .info{background:#e6eefa;color:#1a4f94}
          .clean{background:#e8ecf2}
        @media print{body{display:block;padding:32px 0;background:#fff}
          .banner{position:fixed;left:0;right:0}
          section{break-inside:avoid}}
        """;

    public static string Css { get; } = Source.ReplaceLineEndings("\n").Replace("\n  ", "", StringComparison.Ordinal);
}
