"""The one chart of docs/performance.md."""

STYLE = """
text { font: 14px system-ui, sans-serif; fill: #1f2328; } .ground { fill: #fff; } .peer { fill: #8c959f; } .ours { fill: #0b62c4; }
@media (prefers-color-scheme: dark) { text { fill: #e3e7ec; } .ground { fill: #14171b; } .ours { fill: #74b3ff; } }
"""


def bars(ratios):
    """Takes lrgen's throughput as a multiple of each peer's, and draws each peer's as a share of lrgen's."""
    shares = sorted([("lrgen", 1.0), *((peer, 1 / ratio) for peer, ratio in ratios.items())], key=lambda it: -it[1])
    scale, height = 400 / shares[0][1], 50 + 28 * len(shares)
    parts = [f'<rect class="ground" width="640" height="{height}"/>', '<text x="12" y="24">Parsing throughput, as a share of lrgen\'s</text>']
    for index, (name, share) in enumerate(shares):
        y, kind = 40 + 28 * index, "ours" if name == "lrgen" else "peer"
        parts += [
            f'<text x="162" y="{y + 15}" text-anchor="end">{name}</text>',
            f'<rect class="{kind}" x="170" y="{y}" width="{share * scale:.0f}" height="20"/>',
            f'<text x="{176 + share * scale:.0f}" y="{y + 15}">{share:.0%}</text>',
        ]
    body = "\n".join(parts)
    return f'<svg xmlns="http://www.w3.org/2000/svg" width="640" height="{height}">\n<style>{STYLE}</style>\n{body}\n</svg>\n'
