//! A small automaton as one picture. layout-rs places it, and it is drawn here, so that the page
//! can style and link its states.

use super::escape;
use layout::core::base::Orientation;
use layout::core::format::{ClipHandle, RenderBackend};
use layout::core::geometry::Point;
use layout::core::style::StyleAttr;
use layout::std_shapes::shapes::{Arrow, Element, ShapeKind};
use layout::topo::layout::VisualGraph;
use lrgen_core::{State, Table};
use unicode_width::UnicodeWidthStr;

/// Beyond these a picture is a tangle, and the page draws one state's neighbours instead.
const MOST_STATES: usize = 40;
const MOST_EDGES: usize = 80;
const MOST_ITEMS: usize = 4;
/// In pixels, as `page.css` has them.
const CHARACTER: f64 = 7.3;
const LINE: f64 = 16.0;

pub(super) fn whole(table: &Table) -> Option<String> {
    let edges =
        || table.states().flat_map(|from| table.transitions(from).map(move |edge| (from, edge)));
    if table.states().len() > MOST_STATES || edges().count() > MOST_EDGES {
        return None;
    }
    let mut canvas = Canvas {
        labels: table.states().map(|state| label(table, state)).collect(),
        ..Canvas::default()
    };
    let mut graph = VisualGraph::new(Orientation::LeftToRight);
    let node = |(state, lines): (usize, &Vec<String>)| {
        let width =
            lines.iter().map(|line| line.width()).max().unwrap_or(0) as f64 * CHARACTER + 16.0;
        let size = Point::new(width, lines.len() as f64 * LINE + 10.0);
        let (shape, direction) = (ShapeKind::new_box(""), Orientation::LeftToRight);
        graph.add_node(Element::create_with_properties(
            shape,
            StyleAttr::simple(),
            direction,
            size,
            state.to_string(),
        ))
    };
    let nodes: Vec<_> = canvas.labels.iter().enumerate().map(node).collect();
    for (from, (symbol, to)) in edges() {
        graph.add_edge(
            Arrow::simple(table.grammar().name(symbol)),
            nodes[from.index()],
            nodes[to.index()],
        );
    }
    graph.do_it(false, false, false, &mut canvas);

    let Canvas { right, bottom, edges, nodes, .. } = canvas;
    let (width, height) = (right + 20.0, bottom + 20.0);
    Some(format!(
        "<svg class=\"automaton\" id=\"whole\" viewBox=\"0 0 {width:.0} {height:.0}\" width=\"{width:.0}\">{edges}{nodes}</svg>"
    ))
}

/// The state's number and its kernel.
fn label(table: &Table, state: State) -> Vec<String> {
    let grammar = table.grammar();
    let kernel = table.items(state).into_iter().filter(|item| item.in_kernel).map(|item| {
        let mut words =
            crate::views::names(grammar, grammar.right(item.production).iter().copied());
        words.insert(item.dot, "·");
        format!("{} → {}", grammar.name(grammar.left(item.production)), words.join(" "))
    });
    let mut lines: Vec<String> = [state.index().to_string()].into_iter().chain(kernel).collect();
    if lines.len() > MOST_ITEMS + 1 {
        let left_out = lines.drain(MOST_ITEMS..).count();
        lines.push(format!("and {left_out} more"));
    }
    lines
}

#[derive(Default)]
struct Canvas {
    labels: Vec<Vec<String>>,
    edges: String,
    nodes: String,
    right: f64,
    bottom: f64,
}

impl Canvas {
    fn reach(&mut self, point: Point) -> String {
        (self.right, self.bottom) = (self.right.max(point.x), self.bottom.max(point.y));
        format!("{:.0} {:.0}", point.x, point.y)
    }
}

impl RenderBackend for Canvas {
    fn draw_rect(
        &mut self,
        corner: Point,
        size: Point,
        _: &StyleAttr,
        properties: Option<String>,
        _: Option<ClipHandle>,
    ) {
        let Some(state) = properties.and_then(|it| it.parse::<usize>().ok()) else { return };
        self.reach(corner.add(size));
        let line = |(row, line): (usize, &String)| {
            format!("<text x=\"8\" y=\"{}\">{}</text>", (row + 1) as f64 * LINE, escape(line))
        };
        let lines: String = self.labels[state].iter().enumerate().map(line).collect();
        let (place, Point { x: width, y: height }) = (self.reach(corner), size);
        self.nodes += &format!(
            "<a href=\"#state-{state}\" data-state=\"{state}\" transform=\"translate({place})\"><rect rx=\"6\" width=\"{width:.0}\" height=\"{height:.0}\"/>{lines}</a>"
        );
    }

    fn draw_text(&mut self, centre: Point, text: &str, _: &StyleAttr) {
        if !text.is_empty() {
            self.reach(centre);
            self.nodes += &format!(
                "<text class=\"edge\" x=\"{:.0}\" y=\"{:.0}\">{}</text>",
                centre.x,
                centre.y,
                escape(text)
            );
        }
    }

    /// The path is a start and the control point after it, then each control point and its end.
    fn draw_arrow(
        &mut self,
        path: &[(Point, Point)],
        _: bool,
        heads: (bool, bool),
        look: &StyleAttr,
        _: Option<String>,
        text: &str,
    ) {
        let points: Vec<String> = path
            .iter()
            .map(|&(one, other)| format!("{} {}", self.reach(one), self.reach(other)))
            .collect();
        let (start, control) = (self.reach(path[0].0), self.reach(path[0].1));
        let marker = if heads.0 { "marker-start" } else { "marker-end" };
        self.edges += &format!(
            "<path d=\"M {start} C {control} {}\" {marker}=\"url(#arrow)\"/>",
            points[1..].join(" S ")
        );
        self.draw_text(path[path.len() / 2].1, text, look);
    }

    fn draw_line(&mut self, _: Point, _: Point, _: &StyleAttr, _: Option<String>) {}

    fn draw_circle(&mut self, _: Point, _: Point, _: &StyleAttr, _: Option<String>) {}

    fn create_clip(&mut self, _: Point, _: Point, _: usize) -> ClipHandle {
        0
    }
}
