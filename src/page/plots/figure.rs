//! A figure as data. The canvas, the exports, the readouts and the screen reader's summary all come from it.

use super::RegionMap;
use super::{Align, Axis, ContourMap, Ink, Pen, Point, Relief, RunStyle, Shape, Steering, Table};
use crate::core::kernels::Matrix;
use crate::core::text::brief;
use crate::inputs::schema::Key;
use crate::problems::Shading;
use crate::settings::Edit;
use std::rc::Rc;

#[derive(Clone, Default, PartialEq)]
pub struct Figure {
    pub title: String,
    /// One sentence on what to notice. `_λ` is a subscript.
    pub caption: String,
    /// What can be done on the page, which an export leaves out.
    pub hint: &'static str,
    /// Live numbers, in the same notation.
    pub status: String,
    /// What a screen reader is told of a picture that has no series to describe.
    pub description: String,
    pub x: Axis,
    pub y: Axis,
    pub fit: Fit,
    /// Whether on the page it goes to the edges, without axes or key, under its title. An export keeps those.
    pub fills_panel: bool,
    /// Small figures that share its space, each under its own title and over its own status.
    pub parts: Vec<Figure>,
    /// The width over the height that suits a part.
    pub part_aspect: f64,
    /// The colour of a part's title.
    pub title_ink: Option<Ink>,
    /// What lies under everything else and seldom changes.
    pub backdrop: Backdrop,
    pub grids: Vec<Grid>,
    pub series: Vec<Series>,
    /// Drawn over the series.
    pub marks: Vec<Mark>,
    pub key: Vec<KeyEntry>,
    /// Whether sliders beside it name the runs, so that only an export needs them in the key.
    pub is_beside_sliders: bool,
    /// What the page shows in place of the canvas. The marks then draw it for an export.
    pub table: Option<Table>,
    pub handle: Option<Handle>,
    pub steering: Option<Steering>,
    /// Why there is nothing to draw, or less than usual.
    pub notice: Option<Notice>,
    /// Whether the series are paths in a plane, and not functions of x.
    pub traces_paths: bool,
    /// Whether a point can be opened as a run.
    pub opens_runs: bool,
    pub pointer_use: Option<PointerUse>,
}

/// What a pointer that is pressed on a figure does, where that is not to move a handle or a camera.
#[derive(Clone, PartialEq)]
pub enum PointerUse {
    /// Draws points on any of its parts.
    Draws,
    /// Drags one of these points up or down. Each has its row of the data.
    MovesPoints(Vec<(usize, Point)>),
}

/// Marks that many figures share, so that two are mostly found equal without a look at them.
#[derive(Clone, Default)]
pub struct Backdrop(Rc<[Mark]>);

impl From<Vec<Mark>> for Backdrop {
    fn from(marks: Vec<Mark>) -> Self {
        Self(marks.into())
    }
}

impl std::ops::Deref for Backdrop {
    type Target = [Mark];

    fn deref(&self) -> &[Mark] {
        &self.0
    }
}

impl PartialEq for Backdrop {
    fn eq(&self, other: &Self) -> bool {
        Rc::ptr_eq(&self.0, &other.0) || self.0 == other.0
    }
}

/// How the axes meet the space available.
#[derive(Clone, Copy, Default, PartialEq)]
pub enum Fit {
    #[default]
    Stretch,
    /// Equal units on both axes, showing more of the plane: up to these multiples of each range.
    Widen([f64; 2]),
    /// Equal units on both axes, leaving margins.
    Shrink,
}

/// Numbers that are drawn, read out and exported.
#[derive(Clone, PartialEq)]
pub struct Series {
    pub name: String,
    pub pen: Pen,
    pub points: Vec<Point>,
    /// The lower and upper end of a band at each point, or nothing.
    pub band: Vec<[f64; 2]>,
    /// Written beside the last point in view.
    pub label: Option<String>,
    /// Whether the ink's marker repeats along the line.
    pub marked: bool,
    /// Whether it is a path that fades behind its end.
    pub is_trail: bool,
    /// Whether a trail has a dot at each of its last points.
    pub is_dotted: bool,
}

impl Series {
    pub fn new(name: &str, pen: Pen, points: Vec<Point>) -> Self {
        Self {
            name: name.into(),
            pen,
            points,
            band: Vec::new(),
            label: None,
            marked: false,
            is_trail: false,
            is_dotted: true,
        }
    }

    pub fn of_run(name: &str, style: RunStyle, points: Vec<Point>) -> Self {
        Self { marked: true, ..Self::new(name, Pen::of(style), points) }
    }

    pub fn labelled(self) -> Self {
        Self { label: Some(self.name.clone()), ..self }
    }
}

#[derive(Clone, PartialEq)]
pub enum Mark {
    Line(Pen, Vec<Point>),
    /// Filled with the ink at this opacity.
    Area(Ink, f64, Vec<Point>),
    Dot {
        at: Point,
        ink: Ink,
        shape: Shape,
        radius: f64,
    },
    Arrow(Pen, Point, Point),
    /// Each run's marker. Those at one place are nested, and one out of view is pointed to from the edge.
    Heads(Vec<Head>),
    /// Many small dots.
    Cloud(Ink, Vec<Point>),
    /// Discs of this radius.
    Discs(Ink, f64, Vec<Point>),
    Regions(Rc<RegionMap>),
    ScaleBar,
    Relief(Relief),
    Contours(Rc<ContourMap>),
    /// `offset` is in lines of type, rightward and downward.
    Text {
        at: Point,
        text: String,
        ink: Ink,
        align: Align,
        offset: [f64; 2],
    },
}

/// Where a run stands.
#[derive(Clone, PartialEq)]
pub struct Head {
    pub at: Point,
    pub ink: Ink,
    /// What to write at the edge, for a run that has left for good.
    pub note: Option<String>,
}

impl Mark {
    pub fn dot(at: Point, ink: Ink) -> Self {
        Self::Dot { at, ink, shape: Shape::of(ink), radius: 5.0 }
    }

    pub fn small_dot(at: Point, ink: Ink) -> Self {
        Self::Dot { at, ink, shape: Shape::of(ink), radius: 3.4 }
    }

    pub fn text(at: Point, text: &str, ink: Ink, offset: [f64; 2]) -> Self {
        let align = match offset[0] {
            0.0 => Align::Centre,
            ..0.0 => Align::Right,
            _ => Align::Left,
        };
        Self::Text { at, text: text.into(), ink, align, offset }
    }

    pub fn rectangle(ink: Ink, opacity: f64, [left, bottom]: Point, [right, top]: Point) -> Self {
        Self::Area(ink, opacity, vec![[left, bottom], [right, bottom], [right, top], [left, top]])
    }
}

/// A matrix drawn as cells between two corners, first row on top. NaN is a cell not yet known.
#[derive(Clone, PartialEq)]
pub struct Grid {
    pub name: String,
    pub top_left: Point,
    pub bottom_right: Point,
    pub values: Matrix,
    pub paint: Paint,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Paint {
    Picture(Shading),
    /// From nearly the paper at 0 to the full ink at 1.
    Share(Ink),
    /// A count up to this one, inked lightly enough to be written on.
    Count(Ink, f64),
    /// A final value over an initial one, shaded by [`reduction_share`].
    Reduction(Ink),
    /// The value is an index into these.
    Classes(&'static [Ink]),
}

/// How strongly a value that has fallen to this share is inked: not at all from 1 up, and fully from 10⁻¹² down.
/// The first decades count for most, so that a method which gains only one or two still shows.
pub fn reduction_share(share: f64) -> f64 {
    (-libm::log10(share.max(1e-12)) / 12.0).max(0.0).sqrt()
}

#[derive(Clone, PartialEq)]
pub enum KeyEntry {
    Marker(String, Ink, Shape),
    Line(String, Pen),
    /// A cell of [`Paint::Share`].
    Share(String, Ink, f64),
    Swatch(String, Ink),
}

impl KeyEntry {
    pub fn of_run(name: &str, style: RunStyle) -> Self {
        Self::Marker(name.into(), Ink::Run(style), Shape::of(Ink::Run(style)))
    }

    pub fn text(&self) -> &str {
        let (Self::Marker(text, ..) | Self::Line(text, _) | Self::Share(text, ..) | Self::Swatch(text, _)) =
            self;
        text
    }
}

/// A point that can be dragged.
#[derive(Clone, PartialEq)]
pub struct Handle {
    /// The setting that it moves.
    pub key: Key,
    pub name: &'static str,
    pub at: Point,
    /// Whether it moves in both coordinates, and not in x alone.
    pub planar: bool,
}

#[derive(Clone, PartialEq)]
pub struct Notice {
    pub text: String,
    pub remedy: Option<Remedy>,
}

/// A button that changes the settings so that there is more to draw.
#[derive(Clone, PartialEq)]
pub struct Remedy {
    pub label: &'static str,
    pub edits: Vec<Edit>,
}

impl Figure {
    pub fn new(title: &str, caption: &str, x: Axis, y: Axis) -> Self {
        Self { title: title.into(), caption: caption.into(), x, y, ..Self::default() }
    }

    /// A panel that only says why it is empty.
    pub fn blank(title: &str, text: &str, remedy: Option<Remedy>) -> Self {
        Self { title: title.into(), notice: Some(Notice { text: text.into(), remedy }), ..Self::default() }
    }

    /// Whether the two have all in common that an untitled frame depends on.
    pub fn is_framed_like(&self, other: &Self) -> bool {
        (&self.x, &self.y, &self.key, self.fit) == (&other.x, &other.y, &other.key, other.fit)
            && (self.fills_panel, self.is_beside_sliders) == (other.fills_panel, other.is_beside_sliders)
            && self.marked_series() == other.marked_series()
            && self.parts.len() == other.parts.len()
            && self.parts.iter().zip(&other.parts).all(|(own, other)| {
                own.is_framed_like(other) && own.status_lines(0.0).len() == other.status_lines(0.0).len()
            })
    }

    /// Whether the two have the same under their content, given the same frame.
    pub fn has_backdrop_of(&self, other: &Self) -> bool {
        self.backdrop == other.backdrop
            && self.key == other.key
            && self.parts.iter().zip(&other.parts).all(|(own, other)| own.has_backdrop_of(other))
    }

    /// The entries of the key that are drawn on the page, or in an export.
    pub fn key_entries(&self, is_export: bool) -> impl Iterator<Item = &KeyEntry> {
        let is_run = |entry: &KeyEntry| matches!(entry, KeyEntry::Marker(_, Ink::Run(_), _));
        let is_needed =
            move |entry: &&KeyEntry| !(self.fills_panel || self.is_beside_sliders && is_run(entry));
        self.key.iter().filter(move |entry| is_export || is_needed(entry))
    }

    /// The status under a part that is so many type sizes wide. In a narrow part it breaks at its commas.
    pub fn status_lines(&self, width: f64) -> Vec<&str> {
        match &*self.status {
            "" => Vec::new(),
            status if width < 12.5 => status.split(", ").collect(),
            status => vec![status],
        }
    }

    /// Whether there is only a notice to show.
    pub fn is_blank(&self) -> bool {
        self.x.title.is_empty() && self.parts.is_empty() && self.table.is_none() && self.notice.is_some()
    }

    /// Without its words, axes and handle, for a picture too small to hold them.
    pub fn into_thumbnail(mut self) -> Self {
        self.marks.retain(|mark| !matches!(mark, Mark::Text { .. }));
        for mark in &mut self.marks {
            if let Mark::Heads(heads) = mark {
                heads.iter_mut().for_each(|head| head.note = None);
            }
        }
        self.marks.extend(self.handle.as_ref().map(|handle| Mark::dot(handle.at, Ink::Text)));
        self.series.iter_mut().for_each(|series| series.label = None);
        let parts = self.parts.into_iter().map(Self::into_thumbnail).collect();
        let [title, status] = Default::default();
        self.y.overflow = None;
        Self { title, status, parts, fills_panel: true, handle: None, ..self }
    }

    /// Its own series and its parts'. A series with no name only offers points to click, or repeats another.
    pub fn named_series(&self) -> impl Iterator<Item = &Series> {
        let all = self.series.iter().chain(self.parts.iter().flat_map(|part| &part.series));
        all.filter(|series| !series.name.is_empty())
    }

    pub fn named_grids(&self) -> impl Iterator<Item = &Grid> {
        let all = self.grids.iter().chain(self.parts.iter().flat_map(|part| &part.grids));
        all.filter(|grid| !grid.name.is_empty())
    }

    /// How many series have markers, which then take turns along the lines and in the overflow strip.
    pub fn marked_series(&self) -> usize {
        self.series.iter().filter(|series| series.marked).count().max(1)
    }

    /// The caption and the status, for an export, which has no page around it.
    pub fn subtitles(&self) -> Vec<String> {
        [&self.caption, &self.status]
            .into_iter()
            .filter(|line| !line.is_empty())
            .map(|line| line.replace('_', ""))
            .collect()
    }

    /// The figure in words, for a screen reader.
    pub fn summary(&self) -> String {
        let mut sentences = vec![self.title.clone()];
        sentences.extend((!self.description.is_empty()).then(|| self.description.clone()));
        if !self.x.title.is_empty() {
            sentences.push(format!("{} against {}", self.y.title, self.x.title));
        }
        for series in self.named_series() {
            let defined = || series.points.iter().filter(|point| !point[0].is_nan() && !point[1].is_nan());
            if let (Some(first), Some(last)) = (defined().next(), defined().next_back()) {
                let [from, to] = [first, last].map(|[x, y]| format!("{} at {}", brief(*y), brief(*x)));
                sentences.push(format!(
                    "{} goes from {from} to {to}",
                    series.label.as_ref().unwrap_or(&series.name)
                ));
            }
        }
        for grid in self.named_grids() {
            let (low, high) = super::extent(grid.values.entries().iter().copied());
            sentences.push(format!("{} has values from {} to {}", grid.name, brief(low), brief(high)));
        }
        let noted_parts = self.parts.iter().filter(|part| !part.status.is_empty());
        sentences.extend(noted_parts.map(|part| format!("{}: {}", part.title, part.status)));
        sentences.extend((!self.status.is_empty()).then(|| self.status.replace('_', " ")));
        sentences.join(". ")
    }
}
