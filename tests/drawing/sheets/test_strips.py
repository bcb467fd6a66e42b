from hypothesis import given
from hypothesis import strategies as st

from uzone_desktop.drawing.sheets.strips import PageStrip, gap, paginate

PAGE = 100
HEADER = PageStrip(10, "header")


@st.composite
def strips(draw):
    """Each strip's `paint` is its number, to know it by."""
    shapes = draw(st.lists(st.tuples(st.integers(5, 80), st.integers(0, 4), st.booleans())))
    return [
        PageStrip(height, number, give, keep, (HEADER,))
        for number, (height, give, keep) in enumerate(shapes, 1)
    ]


@given(strips())
def test_every_strip_is_on_one_page_in_order_and_no_page_overflows(given_strips):
    pages = paginate(given_strips, PAGE)
    dealt = [strip.paint for page in pages for strip in page if strip != HEADER]
    assert dealt == [strip.paint for strip in given_strips]
    assert all(sum(strip.height for strip in page) <= PAGE + 1e-9 for page in pages)
    assert all(page[0] == HEADER and len(page) > 1 for page in pages[1:])


def test_a_heading_moves_to_the_page_of_its_first_row_and_leaves_its_gap_behind():
    heading, row = PageStrip(10, "heading", keep_with_next=True), PageStrip(20, "row")
    assert paginate([PageStrip(80, "map"), gap(4), heading, row], PAGE)[1] == [heading, row]


def test_strips_are_squeezed_only_to_save_a_page():
    row = PageStrip(26, "row", shrink=4)
    assert [[strip.height for strip in page] for page in paginate([row] * 4, PAGE)] == [[25] * 4]
    assert paginate([row] * 5, PAGE) == [[row] * 3, [row] * 2]
    assert len(paginate([row] * 7, PAGE)) == 2
