"""What a small site's ERP exports."""


def codes(labels="LER", arm=5):
    return [
        f"K7-{label}-{column:02}-{level}"
        for label, columns in zip(labels, (arm, 2, arm), strict=True)
        for column in range(1, columns + 1)
        for level in "AB"
    ]


def stock(locations, headings="Bin;Item;Unit weight (kg)"):
    return [headings, *(f"{code};PART {code};1,5" for code in locations)]


def pick_list(locations):
    rows = (f"KIT-{1 + row // 4};PART {code};2;{code}" for row, code in enumerate(locations))
    return ["Order;Item;Quantity;Bin", *rows]
