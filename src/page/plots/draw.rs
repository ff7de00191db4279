//! Draws a figure in two passes, so that a canvas can keep the first while the second moves.

use super::geometry::{clip_line, clip_polygon, dashes};
use super::labels::Labeller;
use super::palette::Palette;
use super::style::text_width;
use super::{
    Align, Box2, Figure, Frame, Grid, Ink, Lettering, Mark, Pen, Point, Rgb, Series, Shape, Surface,
};

/// The paper, the title, the key, the axes and the figure's backdrop.
pub fn draw_backdrop(figure: &Figure, frame: &Frame, surface: &mut dyn Surface) {
    let (mut painter, [width, height]) = (Painter { frame, surface }, frame.size);
    painter.fill(&Box2 { left: 0.0, top: 0.0, right: width, bottom: height }.corners(), Ink::Paper, 1.0);
    if frame.look.titled {
        let em = frame.look.type_size();
        let heading = Lettering { size: 1.3 * em, is_bold: true, ..frame.look.lettering(Ink::Text) };
        painter.surface.text([width / 2.0, 1.4 * em], &figure.title, heading);
        for (line, text) in figure.subtitles().iter().enumerate() {
            let size = em * (0.94 * width / text_width(text, em)).min(0.8);
            let at = [width / 2.0, (2.7 + line as f64) * em];
            painter.surface.text(at, text, Lettering { size, ..frame.look.lettering(Ink::Muted) });
        }
    }
    painter.backdrop(figure);
    for (part, frame) in figure.parts.iter().zip(&frame.parts) {
        Painter { frame, surface }.backdrop(part);
    }
}

pub fn draw_content(figure: &Figure, frame: &Frame, surface: &mut dyn Surface) {
    Painter { frame, surface }.content(figure);
    for (part, frame) in figure.parts.iter().zip(&frame.parts) {
        let mut painter = Painter { frame, surface };
        painter.content(part);
        painter.part_words(part);
    }
}

pub(super) struct Painter<'a> {
    pub frame: &'a Frame,
    pub surface: &'a mut dyn Surface,
}

impl Painter<'_> {
    fn backdrop(&mut self, figure: &Figure) {
        let entries = figure.key_entries(self.frame.look.titled);
        entries.zip(&self.frame.key).for_each(|(entry, at)| self.key_entry(entry, *at));
        if self.frame.has_axes {
            self.axes(figure.backdrop.is_empty());
        }
        figure.backdrop.iter().for_each(|mark| self.mark(mark, &figure.series, None));
    }

    fn content(&mut self, figure: &Figure) {
        figure.grids.iter().for_each(|grid| self.grid(grid));
        figure.series.iter().for_each(|series| self.band(series));
        self.trails(figure.series.iter().filter(|series| series.is_trail));
        let marked = figure.marked_series();
        let lines: Vec<_> = figure
            .series
            .iter()
            .enumerate()
            .map(|(order, series)| self.series(order, marked, series))
            .collect();
        let mut labeller = Labeller::new(self.frame);
        // The words of a table or a grid have fixed places.
        let has_cells = figure.table.is_some() || !figure.grids.is_empty();
        for mark in &figure.marks {
            self.mark(mark, &figure.series, (!has_cells).then_some(&mut labeller));
        }
        self.labels(&figure.series, &lines, labeller);
        if let Some(at) =
            figure.handle.as_ref().and_then(|handle| self.frame.place_of_handle(handle, figure.steering))
        {
            for (radius, ink, opacity) in
                [(15.0, Ink::Text, 0.14), (9.0, Ink::Text, 1.0), (6.0, Ink::Paper, 1.0)]
            {
                self.fill(&Shape::Circle.outline(at, radius * self.frame.look.scale), ink, opacity);
            }
        }
    }

    /// `lines` holds each series' stretches in view.
    fn labels(&mut self, series: &[Series], lines: &[Vec<Vec<Point>>], mut labeller: Labeller) {
        let frame = self.frame;
        if series.iter().any(|series| series.label.is_some()) {
            lines.iter().flatten().for_each(|line| labeller.avoid(line));
        }
        for (series, stretches) in series.iter().zip(lines) {
            let (Some(label), Some(last)) = (&series.label, series.points.last()) else { continue };
            let end = stretches.last().and_then(|line| line.last().copied());
            let spot =
                labeller.place(label, end.unwrap_or([frame.place(*last)[0], frame.area.top]), stretches);
            self.fill(&spot.corners(), Ink::Paper, 0.75);
            let middle = [(spot.left + spot.right) / 2.0, (spot.top + spot.bottom) / 2.0];
            self.write(middle, label, series.pen.ink, Align::Centre);
        }
    }

    /// A part's title above it, and its status below.
    fn part_words(&mut self, part: &Figure) {
        let Frame { area, bounds, look, .. } = self.frame;
        let (middle, em) = ((area.left + area.right) / 2.0, look.type_size());
        let heading = Lettering {
            is_bold: true,
            size: 1.1 * em,
            ..look.lettering(part.title_ink.unwrap_or(Ink::Text))
        };
        self.surface.text([middle, area.top - 0.8 * em], &part.title, heading);
        for (line, text) in part.status_lines(bounds.width() / em).into_iter().enumerate() {
            self.write(
                [middle, area.bottom + (0.8 + 1.1 * line as f64) * em],
                text,
                Ink::Text,
                Align::Centre,
            );
        }
    }

    pub fn fill(&mut self, outline: &[Point], ink: Ink, opacity: f64) {
        if outline.len() > 2 {
            self.surface.polygon(outline, self.frame.look.colour(ink), opacity);
        }
    }

    pub fn stroke(&mut self, line: &[Point], pen: Pen) {
        let (colour, scale) = (self.frame.look.colour(pen.ink), self.frame.look.scale);
        if pen.dashed {
            self.surface.lines(&dashes(line, 6.0 * scale), colour, pen.opacity, pen.width * scale);
        } else {
            self.surface.line(line, colour, pen.opacity, pen.width * scale);
        }
    }

    pub fn write(&mut self, at: Point, text: &str, ink: Ink, align: Align) {
        self.surface.text(at, text, Lettering { align, ..self.frame.look.lettering(ink) });
    }

    pub fn marker(&mut self, at: Point, ink: Ink, shape: Shape, radius: f64) {
        let scale = self.frame.look.scale;
        if shape == Shape::Ring {
            let corners = shape.outline(at, radius * scale);
            let ring = [&corners[..], &corners[..2]].concat();
            self.stroke(&ring, Pen::new(Ink::Paper, 0.3 * radius));
            return self.stroke(&ring, Pen::new(ink, 1.3));
        }
        self.fill(&shape.outline(at, (radius + 1.4) * scale), Ink::Paper, 1.0);
        self.fill(&shape.outline(at, radius * scale), ink, 1.0);
    }

    fn curve(&mut self, points: impl Iterator<Item = Point>, pen: Pen) -> Vec<Vec<Point>> {
        let stretches = clip_line(points.map(|point| self.frame.place(point)), &self.frame.area);
        // A line that doubles back on itself many times is clearer thin, and far quicker to paint.
        let span = |pair: &[Point]| (pair[1][0] - pair[0][0]).abs() + (pair[1][1] - pair[0][1]).abs();
        let length: f64 = stretches.iter().flat_map(|stretch| stretch.windows(2)).map(span).sum();
        let crossings = length / (self.frame.area.width() + self.frame.area.height());
        let pen =
            if crossings > 1.1 { pen.with_width(pen.width.min((7.0 / crossings).max(1.0))) } else { pen };
        stretches.iter().for_each(|stretch| self.stroke(stretch, pen));
        stretches
    }

    fn mark(&mut self, mark: &Mark, series: &[Series], labeller: Option<&mut Labeller>) {
        let (frame, em) = (self.frame, self.frame.look.type_size());
        match mark {
            Mark::Line(pen, points) => drop(self.curve(points.iter().copied(), *pen)),
            Mark::Area(ink, opacity, points) => {
                self.fill(
                    &clip_polygon(points.iter().map(|point| frame.place(*point)), &frame.area),
                    *ink,
                    *opacity,
                );
            }
            Mark::Arrow(pen, from, to) => self.arrow(frame.place(*from), frame.place(*to), *pen),
            Mark::Heads(heads) => self.heads(heads, series),
            Mark::Cloud(ink, points) => {
                let places: Vec<Point> = points.iter().map(|point| frame.place(*point)).collect();
                let radius = (0.008 * frame.area.height().min(frame.area.width() / 2.0))
                    .clamp(1.2, 2.2 * frame.look.scale);
                self.surface.dots(&places, frame.look.colour(*ink), 0.85, radius);
            }
            Mark::Discs(ink, radius, points) => {
                let places = points.iter().map(|point| frame.place(*point));
                let places: Vec<Point> = places.filter(|at| frame.area.contains(*at)).collect();
                // They shrink in a small plot, where they would hide each other.
                let room = (frame.area.width().min(frame.area.height()) / 330.0)
                    .clamp(0.35, frame.look.scale.max(0.35));
                self.surface.discs(&places, frame.look.colour(*ink), radius * room);
            }
            Mark::Regions(map) => {
                let pixels = map.pixels(&frame.viewport());
                self.surface.picture(frame.area, pixels.columns, &pixels.colours);
            }
            Mark::ScaleBar => self.scale_bar(),
            Mark::Relief(relief) => {
                let (area, columns, pixels) = relief.render(frame);
                self.surface.picture(area, columns, &pixels);
            }
            Mark::Contours(map) => {
                let pixels = map.pixels(&frame.viewport());
                self.surface.picture(frame.area, pixels.columns, &pixels.colours);
            }
            Mark::Dot { at, .. } | Mark::Text { at, .. } if !frame.area.contains(frame.place(*at)) => {}
            Mark::Dot { at, ink, shape, radius } => self.marker(frame.place(*at), *ink, *shape, *radius),
            Mark::Text { at, text, ink, align, offset } => {
                let ([x, y], width) = (frame.place(*at), text_width(text, em));
                let before = width * (*align as u8 as f64) / 2.0;
                let x = (x + offset[0] * em)
                    .min(frame.bounds.right - width + before)
                    .max(frame.bounds.left + before);
                let is_on_cells = series.is_empty() && offset == &[0.0; 2];
                let is_above = y + (offset[1] - 0.3) * em < frame.area.top && !frame.x.title.is_empty();
                let (y, left) = (y + em * if is_above { offset[1].abs() } else { offset[1] }, x - before);
                let spot = Box2 { left, top: y - 0.52 * em, right: left + width, bottom: y + 0.52 * em };
                let y = y + labeller
                    .filter(|_| !is_on_cells)
                    .map_or(0.0, |labeller| labeller.clear(spot, offset[1]));
                if !frame.x.title.is_empty() && !is_on_cells {
                    let (left, right) = (left - 0.1 * em, left + width + 0.1 * em);
                    self.fill(
                        &Box2 { left, top: y - 0.55 * em, right, bottom: y + 0.55 * em }.corners(),
                        Ink::Paper,
                        0.6,
                    );
                }
                self.write([x, y], text, *ink, *align);
            }
        }
    }

    fn band(&mut self, series: &Series) {
        let frame = self.frame;
        let edge = |end: usize| {
            series
                .points
                .iter()
                .zip(&series.band)
                .map(move |([x, _], ends)| [*x, ends[end].clamp(f64::MIN, frame.y.high)])
        };
        let outline = edge(0).chain(edge(1).rev()).map(|point| frame.place(point));
        self.fill(&clip_polygon(outline, &frame.area), series.pen.ink, 0.16);
    }

    /// Returns the stretches in view.
    fn series(&mut self, order: usize, marked_series: usize, series: &Series) -> Vec<Vec<Point>> {
        let (frame, ink, shape) = (self.frame, series.pen.ink, Shape::of(series.pen.ink));
        if series.pen.width == 0.0 || series.is_trail {
            return Vec::new();
        }
        let in_range =
            series.points.iter().map(|point| if frame.overflows(*point) { [f64::NAN; 2] } else { *point });
        let stretches = self.curve(in_range, series.pen);
        let (spacing, mut beyond) = (84.0 * frame.look.scale, Vec::new());
        // Staggered, so that runs which coincide still show their own markers.
        let mut next = frame.area.left + spacing * (0.3 + order as f64 / marked_series as f64);
        for (k, point) in series.points.iter().enumerate().filter(|_| series.marked) {
            let at = frame.place_of_series(order, *point);
            let is_gap = |k: usize| series.points.get(k).is_none_or(|point| frame.overflows(*point));
            if frame.overflows(*point) {
                beyond.push((at, point[1].is_finite()));
            } else if frame.area.contains(at) && (at[0] >= next || is_gap(k + 1) && is_gap(k.wrapping_sub(1)))
            {
                self.marker(at, ink, shape, 4.0);
                next += spacing * ((at[0] - next) / spacing + 1.0).floor().max(0.0);
            }
        }
        // Hollow if the value is finite but above the axis.
        self.row_of_markers(beyond.iter().map(|(at, _)| *at).collect(), ink, shape, 2.6);
        self.row_of_markers(
            beyond.iter().filter(|(_, finite)| *finite).map(|(at, _)| *at).collect(),
            Ink::Paper,
            shape,
            1.3,
        );
        stretches
    }

    /// Markers at one height, as a single outline: a hundred separate fills would cost a frame.
    fn row_of_markers(&mut self, places: Vec<Point>, ink: Ink, shape: Shape, radius: f64) {
        let closed = |at: &Point| {
            let corners = shape.outline(*at, radius * self.frame.look.scale);
            [&corners[..], &corners[..1]].concat()
        };
        self.fill(&places.iter().flat_map(closed).collect::<Vec<_>>(), ink, 1.0);
    }

    fn grid(&mut self, grid: &Grid) {
        let ([left, top], [right, bottom]) =
            (self.frame.place(grid.top_left), self.frame.place(grid.bottom_right));
        let palette = Palette::new(grid.paint, self.frame.look);
        let colours: Vec<Rgb> = grid.values.entries().iter().map(|value| palette.colour(*value)).collect();
        self.surface.cells(Box2 { left, top, right, bottom }, grid.values.columns(), &colours);
    }
}
