"""The look of the window, in light and dark, following the system."""

from PySide6.QtCore import Qt
from PySide6.QtGui import QColor, QGuiApplication, QPalette
from PySide6.QtWidgets import QApplication

from uzone_desktop.drawing.colours import DARK, LIGHT, Colours, text_colour_on
from uzone_desktop.paths import RESOURCES
from uzone_desktop.ui.common.preferences import preferences

_KEY = "theme"
_AMBER = "#f0a000"
_THEMES = {"light": LIGHT, "dark": DARK}
_STYLE_SHEET = """
QLabel[role="title"] {{ font-size: {title}pt; font-weight: 600; }}
QLabel[role="heading"] {{ font-size: {heading}pt; font-weight: 600; }}
QLabel[role="muted"] {{ color: {c.muted}; }}
QLabel[role="good"] {{ color: {c.good}; font-weight: 600; }}
QFrame[role="info"] {{ background: {info}; border-radius: 6px; }}
QFrame[role="warning"] {{ background: {warning}; border-radius: 6px; }}
QFrame[role="danger"] {{ background: {danger}; border-radius: 6px; }}
QFrame[role="toast"] {{ background: {c.text}; border-radius: 8px; }}
QFrame[role="toast"] QLabel {{ color: {c.background}; }}
QFrame[role="card"] {{ background: {c.background}; border: 1px solid {line}; border-radius: 6px; }}
QPushButton {{
    background: {c.background}; border: 1px solid {c.outline}; border-radius: 5px;
    padding: 5px 12px;
}}
QPushButton:hover {{ background: {c.stillage}; }}
QPushButton:pressed, QPushButton:checked {{ background: {selection}; }}
QPushButton:focus {{ border: 2px solid {c.accent}; padding: 4px 11px; }}
QPushButton[role="primary"] {{
    background: {c.accent}; border-color: {c.accent}; color: {on_accent}; font-weight: 600;
}}
QPushButton[role="primary"]:hover {{ background: {hover}; }}
QPushButton[role="primary"]:focus {{ border-color: {c.text}; }}
QPushButton[role="warning"] {{ background: {urgent}; border-color: {amber}; font-weight: 600; }}
QPushButton[role="right"]:disabled {{ border: 3px solid {c.good}; color: {c.text}; }}
QPushButton[role="link"] {{ border: 0; padding: 0; color: {c.accent}; font-weight: 600; }}
QPushButton[role="link"]:focus {{ text-decoration: underline; }}
QPushButton[role="warning"]:checked {{ border-color: {c.text}; }}
QPushButton:disabled, QPushButton[role="primary"]:disabled {{
    background: {c.floor}; border-color: {line}; color: {disabled};
}}
QTabWidget::pane {{ border: 0; }}
QTabBar::tab {{
    background: transparent; color: {c.muted}; border-bottom: 3px solid transparent;
    padding: 6px 11px;
}}
QTabBar::tab:hover {{ color: {c.text}; }}
QTabBar::tab:selected {{ color: {c.text}; border-bottom-color: {c.accent}; }}
QTabBar[role="workspaces"] {{ font-size: {heading}pt; font-weight: 600; }}
QTabBar[role="workspaces"]::tab {{ padding: 6px 20px; }}
QTableView, QTreeView, QListView {{ border: 1px solid {line}; gridline-color: {c.stillage}; }}
QTableView::item {{ padding: 0 2px; }}
QTableView::item:selected {{ background: {selection}; color: {c.text}; }}
QHeaderView::section {{
    background: {c.background}; color: {c.muted}; border: 0; border-bottom: 1px solid {line};
    padding: 4px 5px;
}}
QProgressBar {{ background: {line}; border: 0; border-radius: 4px; max-height: 8px; }}
QProgressBar::chunk {{ background: {c.accent}; border-radius: 4px; }}
QLabel#qt_msgbox_label {{ font-weight: 600; }}
QCheckBox::indicator:unchecked, QTreeView::indicator:unchecked, QRadioButton::indicator:unchecked {{
    background: {c.background}; border: 1px solid {c.muted}; width: 12px; height: 12px;
}}
QCheckBox::indicator:checked, QTreeView::indicator:checked {{
    background: {ticked}; border: 1px solid {ticked}; width: 12px; height: 12px;
    image: url("{tick}");
}}
QRadioButton::indicator:unchecked {{ border-radius: 7px; }}
QRadioButton::indicator:checked {{
    background: {c.background}; border: 4px solid {c.accent}; border-radius: 7px;
    width: 6px; height: 6px;
}}
QSplitter::handle {{ background: transparent; }}
"""


def colours() -> Colours:
    """Return the current theme's colours. Ask when painting, since the theme can change."""
    return DARK if QGuiApplication.palette().window().color().lightness() < 128 else LIGHT


def follow_system_theme(application: QApplication) -> None:
    """Apply the theme that the user chose, or else follow the system's light or dark mode."""
    application.setStyle("Fusion")
    application.styleHints().colorSchemeChanged.connect(_apply_preferred_theme)
    _apply_preferred_theme()


def chosen_theme() -> str | None:
    """Return "light" or "dark" as the user chose, or None to follow the system."""
    name = preferences().value(_KEY)
    return str(name) if name in _THEMES else None


def choose_theme(name: str | None) -> None:
    """Remember and apply "light" or "dark". None means the system's theme."""
    preferences().setValue(_KEY, name or "")
    _apply_preferred_theme()


def _apply_preferred_theme() -> None:
    application = QApplication.instance()
    assert isinstance(application, QApplication)
    dark = application.styleHints().colorScheme() is Qt.ColorScheme.Dark
    apply_theme(application, _THEMES[chosen_theme() or ("dark" if dark else "light")])


def apply_theme(application: QApplication, theme: Colours) -> None:
    application.setPalette(_palette(theme))
    points = application.font().pointSizeF()
    application.setStyleSheet(
        _STYLE_SHEET.format(
            c=theme,
            title=round(points * 1.55),
            heading=round(points * 1.15),
            line=theme.tint(theme.outline, 0.55).name(),
            info=theme.tint(theme.accent, 0.13).name(),
            warning=theme.tint(_AMBER, 0.22).name(),
            urgent=theme.tint(_AMBER, 0.4).name(),
            amber=_AMBER,
            danger=theme.tint(theme.danger, 0.16).name(),
            selection=theme.tint(theme.accent, 0.22).name(),
            hover=theme.tint(theme.accent, 0.86).name(),
            disabled=theme.tint(theme.muted, 0.6).name(),
            ticked=LIGHT.accent,
            tick=(RESOURCES / "icons" / "tick.svg").as_posix(),
            on_accent=text_colour_on(QColor(theme.accent)).name(),
        )
    )


def _palette(theme: Colours) -> QPalette:
    role = QPalette.ColorRole
    palette = QPalette(QColor(theme.stillage), QColor(theme.floor))
    texts = (role.WindowText, role.Text, role.ButtonText)
    for roles, colour in (
        ((*texts, role.HighlightedText, role.ToolTipText), QColor(theme.text)),
        ((role.Base, role.ToolTipBase), QColor(theme.background)),
        ((role.AlternateBase,), QColor(theme.floor)),
        ((role.PlaceholderText,), QColor(theme.muted)),
        ((role.Accent, role.Link, role.LinkVisited), QColor(theme.accent)),
        ((role.Highlight,), theme.tint(theme.accent, 0.26)),
    ):
        for each in roles:
            palette.setColor(each, colour)
    for each in texts:
        palette.setColor(QPalette.ColorGroup.Disabled, each, theme.tint(theme.muted, 0.6))
    return palette
