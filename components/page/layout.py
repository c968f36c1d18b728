"""The empty page. The first frame fills it, from the address."""

from collections.abc import Iterable
from dataclasses import replace
from typing import Any

from dash import dcc, html

from ..views import methods
from ..views.parts import scorecard
from ..views.parts.controls import data, switch_buttons
from . import sidebar
from .state import VIEW
from .tabs import VIEWS

_INDEX = """<!DOCTYPE html>
<html lang="en">
<head>{%metas%}<title>{%title%}</title><link rel="icon" href="ICON">{%css%}MODULES</head>
<body>
<noscript>Pension Lab needs JavaScript to draw its charts.</noscript>
<p id="stalled" role="alert">The page has not been drawn. On a slow connection it may still come,
and this message will then go. If not, reload it or try a newer browser. If that fails too, ask
whoever runs this server to check that it has the tested versions of Dash and Plotly.</p>
{%app_entry%}{%config%}{%scripts%}{%renderer%}
</body>
</html>"""


def index(icon: str, modules: Iterable[str]) -> str:
    """Dash's template. The modules are listed so that they load together, not one by one."""
    links = "".join(f'<link rel="modulepreload" href="{address}">' for address in modules)
    return _INDEX.replace("MODULES", links).replace("ICON", icon)


def _tool(label: str, title: str, **attributes: Any) -> html.Button:
    return html.Button(label, title=title, className="button", **attributes)


def _header() -> html.Header:
    tabs = {name: view.title for name, view in VIEWS.items() if not view.tab}
    reference = replace(VIEW, choices={methods.VIEW.name: tabs.pop(methods.VIEW.name)})
    tools = [
        *switch_buttons(reference),
        _tool("Present", "Large type and few controls", id="present", **data(action="present")),
        _tool("Copy link", "A link that restores this page", **data(action="share")),
    ]
    return html.Header(
        [
            html.H1(["Pension Lab", html.Small("Who pays for ageing?")]),
            html.Nav(switch_buttons(replace(VIEW, choices=tabs))),
            html.Div(tools, className="tools"),
        ]
    )


def page() -> html.Div:
    message = [
        html.Span(id="message-text", role="alert"),
        html.Button("Close", className="button", **data(action="dismiss")),
    ]
    main = [
        html.Section(id="step"),
        html.P(id="summary", role="status"),
        scorecard.layout(),
        html.Div(id="chips"),
        html.Div(id="view"),
        html.Label([html.Progress(max="1"), html.Span()], id="progress", hidden=True),
        html.Section(id="about"),
    ]
    return html.Div(
        [
            html.A("Skip to the results", href="#results", className="skip"),
            _header(),
            html.Div(
                [
                    sidebar.layout(),
                    html.Main(
                        [html.Div(message, id="message", hidden=True), *main],
                        id="results",
                        tabIndex=-1,
                    ),
                ],
                className="columns",
            ),
            # This has Dash fetch Plotly. Our scripts draw into plain holders, which is quicker.
            html.Div(dcc.Graph(), hidden=True),
            dcc.Store(id="loaded", data=True),
        ]
    )
