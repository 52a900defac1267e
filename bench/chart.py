"""The bar chart of docs/performance.md, as SVG."""

LEFT, WIDTH, ROW, TOP = 340, 380, 26, 40


def bars(ratios: list[tuple[str, float]]) -> str:
    scale = WIDTH / max([1.0, *(ratio for _, ratio in ratios)])
    height = TOP + ROW * len(ratios) + 28
    parts = [
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{LEFT + WIDTH + 60}" height="{height}"'
        ' font-family="sans-serif" font-size="13">',
        '<rect width="100%" height="100%" fill="white"/>',
        '<text x="12" y="24" font-weight="bold">exlit\'s speed as a multiple of its peer\'s</text>',
    ]
    for row, (name, ratio) in enumerate(ratios):
        y = TOP + row * ROW
        parts += [
            f'<text x="{LEFT - 8}" y="{y + 14}" text-anchor="end">{name}</text>',
            f'<rect x="{LEFT}" y="{y}" width="{ratio * scale:.0f}" height="18" fill="#3572a5"/>',
            f'<text x="{LEFT + ratio * scale + 6:.0f}" y="{y + 14}">{ratio:.1f}×</text>',
        ]
    x = round(LEFT + scale)
    parts += [
        f'<path d="M{x} {TOP - 4}V{height - 26}" stroke="#c44" stroke-dasharray="3"/>',
        f'<text x="{x}" y="{height - 10}" text-anchor="middle" fill="#c44">the peer</text>',
        "</svg>\n",
    ]
    return "\n".join(parts)
