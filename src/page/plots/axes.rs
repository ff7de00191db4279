//! Draws what frames a plot: its axes and its key.

use super::draw::Painter;
use super::frame::KEY_SAMPLE;
use super::palette::Palette;
use super::style::text_width;
use super::{Align, Box2, Frame, Ink, KeyEntry, Lettering, Paint, Pen, Point};

impl Painter<'_> {
    pub(super) fn key_entry(&mut self, entry: &KeyEntry, [x, y]: Point) {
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

    pub(super) fn axes(&mut self, ruled: bool) {
        let Frame { area, look, x, y, strip, bounds, .. } = self.frame;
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
                let upright =
                    Lettering { align: Align::Right, is_upright: true, ..look.lettering(Ink::Text) };
                self.surface.text(top, &name, Lettering { size: names.type_size, ..upright });
                continue;
            }
            let half = text_width(&label, em) / 2.0;
            self.write(
                [across.min(bounds.right - half), bottom + 0.95 * em],
                &label,
                Ink::Muted,
                Align::Centre,
            );
        }
        let mut widest_tick = 1.9 * em;
        for (value, label) in y.ticks((area.height() / (2.3 * em)) as usize) {
            let down = frame.snap(frame.place([x.low, value])[1]);
            if ruled {
                self.stroke(&[[left, down], [area.right, down]], hairline(Ink::Faint));
            } else {
                self.stroke(&[[left - 0.3 * em, down], [left, down]], hairline(Ink::Muted));
            }
            self.write([left - 0.45 * em, down], &label, Ink::Muted, Align::Right);
            widest_tick = widest_tick.max(text_width(&label, em));
        }
        self.stroke(&[[left, bottom], [area.right, bottom]], hairline(Ink::Muted).faded(0.6));
        // Upright names take the title's room, and say enough themselves.
        if frame.upright_names.is_none() {
            self.write(
                [(area.left + area.right) / 2.0, bottom + 2.0 * em],
                &x.title,
                Ink::Muted,
                Align::Centre,
            );
        }
        let fitted = em.min(em * (area.height() + 2.0 * em) / text_width(&y.title, em));
        let beside =
            [(left - widest_tick - 1.15 * em).max(bounds.left + 0.6 * em), (area.top + area.bottom) / 2.0];
        self.surface.text(
            beside,
            &y.title,
            Lettering { size: fitted, is_upright: true, ..look.lettering(Ink::Muted) },
        );
        if let Some(name) = y.overflow {
            self.fill(
                &Box2 { top: area.top - strip, bottom: area.top - 0.18 * strip, ..*area }.corners(),
                Ink::Faint,
                0.7,
            );
            let at = [left - 0.25 * em, area.top - 0.62 * strip];
            self.write(at, name, Ink::Muted, Align::Right);
        }
    }
}
