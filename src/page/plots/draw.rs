//! Draws a figure in two passes, so that a canvas can keep the first while the second moves.

use super::frame::KEY_SAMPLE;
use super::geometry::{clip_line, clip_polygon, dashes};
use super::labels::Labeller;
use super::palette::Palette;
use super::style::text_width;
use super::{
    Align, Box2, Figure, Frame, Grid, Ink, KeyEntry, Mark, Paint, Pen, Point, Rgb, Series, Shape, Surface,
};

/// The paper, the title, the key, the axes and the figure's backdrop.
pub fn draw_backdrop(figure: &Figure, frame: &Frame, surface: &mut dyn Surface) {
    let (mut painter, em) = (Painter { frame, surface }, frame.look.type_size());
    painter.fill(
        &Box2 { left: 0.0, top: 0.0, right: frame.size[0], bottom: frame.size[1] }.corners(),
        Ink::Paper,
        1.0,
    );
    if frame.look.titled {
        let colour = frame.look.colour(Ink::Text);
        painter.surface.text(
            [frame.size[0] / 2.0, 1.4 * em],
            &figure.title,
            colour,
            1.3 * em,
            Align::Centre,
            false,
        );
        for (line, text) in figure.subtitles().iter().enumerate() {
            let (at, size) = (
                [frame.size[0] / 2.0, (2.7 + line as f64) * em],
                em * (0.94 * frame.size[0] / text_width(text, em)).min(0.8),
            );
            painter.surface.text(at, text, frame.look.colour(Ink::Muted), size, Align::Centre, false);
        }
    }
    figure.key.iter().zip(&frame.key).for_each(|(entry, at)| painter.key_entry(entry, *at));
    if !frame.x.title.is_empty() {
        painter.axes(figure.backdrop.is_empty());
    }
    figure.backdrop.iter().for_each(|mark| painter.mark(mark));
}

pub fn draw_content(figure: &Figure, frame: &Frame, surface: &mut dyn Surface) {
    let (mut painter, mut labeller) = (Painter { frame, surface }, Labeller::new(frame));
    figure.grids.iter().for_each(|grid| painter.grid(grid));
    figure.series.iter().for_each(|series| painter.band(series));
    let lines: Vec<_> = figure
        .series
        .iter()
        .enumerate()
        .map(|(order, series)| painter.series(order, figure.marked_series(), series))
        .collect();
    figure.marks.iter().for_each(|mark| painter.mark(mark));
    if figure.series.iter().any(|series| series.label.is_some()) {
        lines.iter().flatten().for_each(|line| labeller.avoid(line));
    }
    for (series, stretches) in figure.series.iter().zip(&lines) {
        let Some(label) = &series.label else { continue };
        let in_strip = series.points.last().filter(|last| frame.overflows(**last));
        let end = stretches.last().and_then(|line| line.last().copied());
        if let Some(end) =
            end.or(in_strip.or(series.points.last()).map(|last| [frame.place(*last)[0], frame.area.top]))
        {
            let spot = labeller.place(label, end, stretches);
            painter.fill(&spot.corners(), Ink::Paper, 0.75);
            painter.write(
                [(spot.left + spot.right) / 2.0, (spot.top + spot.bottom) / 2.0],
                label,
                series.pen.ink,
                Align::Centre,
            );
        }
    }
    if let Some(at) =
        figure.handle.as_ref().map(|handle| frame.place(handle.at)).filter(|at| frame.area.contains(*at))
    {
        for (radius, ink, opacity) in [(13.0, Ink::Text, 0.14), (7.0, Ink::Text, 1.0), (4.5, Ink::Paper, 1.0)]
        {
            painter.fill(&Shape::Circle.outline(at, radius * frame.look.scale), ink, opacity);
        }
    }
}

pub(super) struct Painter<'a> {
    pub frame: &'a Frame,
    pub surface: &'a mut dyn Surface,
}

impl Painter<'_> {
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
        self.surface.text(at, text, self.frame.look.colour(ink), self.frame.look.type_size(), align, false);
    }

    pub fn marker(&mut self, at: Point, ink: Ink, shape: Shape, radius: f64) {
        let scale = self.frame.look.scale;
        // A solution's star is hollow, so that the runs which reach it still show.
        if (shape, ink) == (Shape::Star, Ink::Text) {
            let corners = shape.outline(at, 1.1 * radius * scale);
            return self.stroke(&[&corners[..], &corners[..2]].concat(), Pen::new(ink, 1.3));
        }
        self.fill(&shape.outline(at, (radius + 1.2) * scale), Ink::Paper, 1.0);
        self.fill(&shape.outline(at, radius * scale), ink, 1.0);
    }

    fn curve(&mut self, points: impl Iterator<Item = Point>, pen: Pen) -> Vec<Vec<Point>> {
        let stretches = clip_line(points.map(|point| self.frame.place(point)), &self.frame.area);
        // A line that doubles back on itself many times is clearer thin, and far quicker to paint.
        let span = |pair: &[Point]| (pair[1][0] - pair[0][0]).abs() + (pair[1][1] - pair[0][1]).abs();
        let length: f64 = stretches.iter().flat_map(|stretch| stretch.windows(2)).map(span).sum();
        let crossings = length / (self.frame.area.width() + self.frame.area.height());
        let pen =
            if crossings > 1.1 { pen.with_width(pen.width.min((4.0 / crossings).max(1.0))) } else { pen };
        stretches.iter().for_each(|stretch| self.stroke(stretch, pen));
        stretches
    }

    fn key_entry(&mut self, entry: &KeyEntry, [x, y]: Point) {
        let em = self.frame.look.type_size();
        match *entry {
            KeyEntry::Marker(_, ink, shape) => self.marker([x + 0.75 * em, y], ink, shape, 4.5),
            KeyEntry::Line(_, pen) => self.stroke(&[[x, y], [x + 1.2 * em, y]], pen),
            KeyEntry::Swatch(_, ink) => {
                let corners =
                    Box2 { left: x + 0.3 * em, top: y - 0.4 * em, right: x + 1.1 * em, bottom: y + 0.4 * em }
                        .corners();
                self.fill(&corners, ink, 1.0);
                self.stroke(&[&corners[..], &corners[..1]].concat(), Pen::new(Ink::Muted, 0.8));
            }
            KeyEntry::Share(_, ink, share) => {
                let swatch = Box2 { left: x, top: y - 0.4 * em, right: x + 1.2 * em, bottom: y + 0.4 * em };
                self.surface.polygon(
                    &swatch.corners(),
                    Palette::new(Paint::Share(ink), self.frame.look).colour(share),
                    1.0,
                );
            }
        }
        self.write([x + KEY_SAMPLE * em, y], entry.text(), Ink::Text, Align::Left);
    }

    fn axes(&mut self, ruled: bool) {
        let Frame { area, look, x, y, strip, size, .. } = self.frame;
        let (em, frame) = (look.type_size(), self.frame);
        let hairline = |ink| Pen::new(ink, frame.hairline() / look.scale);
        let (left, bottom) = (frame.snap(area.left), frame.snap(area.bottom));
        let fitting = |width: f64| x.ticks((area.width() / width) as usize);
        let widest = fitting(3.6 * em).iter().map(|(_, label)| text_width(label, em)).fold(0.0, f64::max);
        for (value, label) in fitting((widest + 1.2 * em).max(3.6 * em)) {
            let across = frame.snap(frame.place([value, y.low])[0]);
            self.stroke(&[[across, bottom], [across, bottom + 0.3 * em]], hairline(Ink::Muted));
            if let Some(names) = frame.upright_names {
                let top = [across, bottom + 0.5 * em];
                let name = names.shortened(&label);
                self.surface.text(top, &name, look.colour(Ink::Text), names.type_size, Align::Right, true);
                continue;
            }
            let half = text_width(&label, em) / 2.0;
            self.write([across.min(size[0] - half), bottom + 0.95 * em], &label, Ink::Muted, Align::Centre);
        }
        let mut widest_tick = 1.9 * em;
        for (value, label) in y.ticks((area.height() / (1.9 * em)) as usize) {
            let down = frame.snap(frame.place([x.low, value])[1]);
            if ruled {
                self.stroke(&[[left, down], [area.right, down]], hairline(Ink::Faint));
            }
            self.stroke(&[[left - 0.3 * em, down], [left, down]], hairline(Ink::Muted));
            self.write([left - 0.45 * em, down], &label, Ink::Muted, Align::Right);
            widest_tick = widest_tick.max(text_width(&label, em));
        }
        self.stroke(&[[left, area.top], [left, bottom], [area.right, bottom]], hairline(Ink::Muted));
        // Upright names take the title's room, and say enough themselves.
        if frame.upright_names.is_none() {
            self.write(
                [(area.left + area.right) / 2.0, bottom + 2.05 * em],
                &x.title,
                Ink::Text,
                Align::Centre,
            );
        }
        let fitted = em.min(em * (area.height() + 2.0 * em) / text_width(&y.title, em));
        let beside = [(left - widest_tick - 1.25 * em).max(0.6 * em), (area.top + area.bottom) / 2.0];
        self.surface.text(beside, &y.title, look.colour(Ink::Text), fitted, Align::Centre, true);
        if let Some(name) = y.overflow {
            self.fill(
                &Box2 { top: area.top - strip, bottom: area.top - 0.18 * strip, ..*area }.corners(),
                Ink::Faint,
                0.7,
            );
            let at = [left - 0.25 * em, area.top - 0.62 * strip];
            self.surface.text(at, name, look.colour(Ink::Muted), 0.88 * em, Align::Right, false);
        }
    }

    fn mark(&mut self, mark: &Mark) {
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
            Mark::Heads(heads) => self.heads(heads),
            Mark::Cloud(ink, points) => {
                let places: Vec<Point> = points.iter().map(|point| frame.place(*point)).collect();
                let radius = (0.008 * frame.area.height().min(frame.area.width() / 2.0))
                    .clamp(1.2, 2.2 * frame.look.scale);
                self.surface.dots(&places, frame.look.colour(*ink), 0.85, radius);
            }
            Mark::ScaleBar => self.scale_bar(),
            Mark::Relief(relief) => {
                let (area, columns, pixels) = relief.render(frame);
                self.surface.picture(area, columns, &pixels);
            }
            Mark::Dot { at, .. } | Mark::Text { at, .. } if !frame.area.contains(frame.place(*at)) => {}
            Mark::Dot { at, ink, shape, radius } => self.marker(frame.place(*at), *ink, *shape, *radius),
            Mark::Text { at, text, ink, align, offset } => {
                let ([x, y], width) = (frame.place(*at), text_width(text, em));
                let before = width * (*align as u8 as f64) / 2.0;
                let x = (x + offset[0] * em).min(frame.size[0] - width + before).max(before);
                let is_above = y + (offset[1] - 0.3) * em < frame.area.top && !frame.x.title.is_empty();
                let (y, left) = (y + em * if is_above { offset[1].abs() } else { offset[1] }, x - before);
                if !frame.x.title.is_empty() {
                    self.fill(
                        &Box2 { left, top: y - 0.45 * em, right: left + width, bottom: y + 0.5 * em }
                            .corners(),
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
        if series.pen.width == 0.0 {
            return Vec::new();
        } else if series.is_trail {
            self.trail(series);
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
                self.marker(at, ink, shape, 3.6);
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
