"""The panel that frames a figure: its title, unit, buttons and note."""

from dataclasses import dataclass
from typing import Any

from dash import html


@dataclass(frozen=True)
class Chart:
    """A chart's place on the page, which is hidden while a drawing has no figure for it."""

    id: str
    title: str
    explanation: str

    def panel(self, *controls: Any) -> html.Figure:
        def button(label: str, action: str, name: str, **more: Any) -> html.Button:
            more |= {"data-action": action, "data-chart": self.id}
            more["aria-label"] = f"{name}: {self.title}"
            return html.Button(label, **more)

        table: dict[str, Any] = {"role": "region", "aria-labelledby": f"{self.id}-title"}
        heading = [
            html.H2(self.title, id=f"{self.id}-title"),
            button("Table", "table", "Table", **{"aria-expanded": "false"}),
            button("PNG", "png", "PNG image download"),
            button("SVG", "svg", "SVG download"),
            button("Embed", "embed", "Embed"),
        ]
        drawing = [
            html.Div(html.Div(), id=self.id, className="plot"),
            html.Div(id=f"{self.id}-table", className="numbers", hidden=True, tabIndex=0, **table),
        ]
        return html.Figure(
            [
                html.Div(heading, className="chart-heading"),
                html.P([html.B(id=f"{self.id}-unit"), " ", self.explanation], className="explain"),
                *controls,
                html.Div(drawing, className="drawing"),
                html.P(id=f"{self.id}-note", className="note"),
            ],
            id=f"{self.id}-panel",
            className="chart",
        )

    def texts(self, unit: str, note: str = "") -> dict[str, str]:
        return {f"{self.id}-unit": f"{unit}.", f"{self.id}-note": note}
