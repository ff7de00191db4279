//! The whole state in an address: `#v=1&d=10&m=30`. It holds only what was chosen.

use super::Settings;
use super::chosen::pairs;
use crate::core::error::{Error, Result};
use crate::core::text::quoted;
use crate::inputs::schema::{Key, Setting, ViewId};
use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, percent_decode_str, utf8_percent_encode};
use strum::VariantArray;

const VERSION: &str = "1";
const LONGEST: usize = 100_000;

/// All but what stays whole when a forum, a mail program or Markdown finds the link in a text.
const ESCAPED: &AsciiSet = &NON_ALPHANUMERIC
    .remove(b'+')
    .remove(b',')
    .remove(b'-')
    .remove(b'.')
    .remove(b'/')
    .remove(b':')
    .remove(b'_');

impl Settings {
    /// Reads an address copied from the page, or the part of one after its `#`.
    ///
    /// ```
    /// let settings = proxlab::Settings::from_link("https://example.org/proxlab.html#v=1&d=10&m=30&stepSize=0.5")?;
    /// assert_eq!(settings.experiment()?.run()?.len(), 3);
    /// assert_eq!(settings.to_link(), "v=1&d=10&m=30&stepSize=0.5");
    /// # Ok::<(), proxlab::Error>(())
    /// ```
    pub fn from_link(link: &str) -> Result<Self> {
        let (settings, faults) = read(link);
        faults.into_iter().next().map_or(Ok(settings), Err)
    }

    /// What follows the `#` in the address at which the page shows these settings. It cannot hold data.
    pub fn to_link(&self) -> String {
        with_safe_end([format!("v={VERSION}")].into_iter().chain(self.fields()).collect::<Vec<_>>().join("&"))
    }

    fn fields(&self) -> impl Iterator<Item = String> {
        self.chosen().map(|setting| {
            format!("{}={}", setting.key().name(), utf8_percent_encode(&setting.value().written(), ESCAPED))
        })
    }
}

/// Escapes a last character that would be taken for the punctuation of the sentence around the link.
pub fn with_safe_end(mut link: String) -> String {
    if link.ends_with([',', '.', ':', '-', '_']) {
        let last = link.pop().map_or(0, u32::from);
        link += &format!("%{last:02X}");
    }
    link
}

/// The field of [`changes`] that lists the settings which return to their defaults.
const WITHOUT: &str = "without";

/// The fields that turn one figure's settings into another's.
pub fn changes(from: &Settings, mut to: Settings) -> String {
    let forgotten: Vec<&str> =
        from.chosen().map(Setting::key).filter(|key| !to.is_chosen(*key)).map(Key::name).collect();
    let unchanged = to.chosen().filter(|setting| from.chosen().any(|other| other == *setting));
    to.forget(&unchanged.map(Setting::key).collect::<Vec<_>>());
    let without = (!forgotten.is_empty()).then(|| format!("{WITHOUT}={}", forgotten.join(",")));
    to.fields().chain(without).collect::<Vec<_>>().join("&")
}

/// Returns a fault for each change that could not be read.
pub fn apply_changes(settings: &mut Settings, changes: &str) -> Vec<Error> {
    let (forgotten, changes) = take_field(changes, WITHOUT);
    settings.forget_where(&|key| forgotten.unwrap_or_default().split(',').any(|name| name == key.name()));
    let (changes, faults) = read(&changes);
    settings.copy_chosen(&changes, Key::VARIANTS);
    faults
}

/// The text of a field that is not a setting, and the rest of the link.
pub fn take_field<'a>(link: &'a str, wanted: &str) -> (Option<&'a str>, String) {
    let (taken, rest): (Vec<_>, Vec<_>) = pairs(fragment(link)).partition(|(name, _)| *name == wanted);
    let rest: Vec<String> = rest.into_iter().map(|(name, text)| format!("{name}={text}")).collect();
    (taken.first().map(|(_, text)| *text), format!("#{}", rest.join("&")))
}

fn fragment(link: &str) -> &str {
    match link.trim().split_once('#') {
        Some((_, fragment)) => fragment,
        None if is_address(link) => "",
        None => link.trim(),
    }
}

/// The field of a fault in the link as a whole, and not in one of its settings.
pub const WHOLE_LINK: &str = "link";

/// The settings that could be read, and a fault for each field that could not.
pub fn read(link: &str) -> (Settings, Vec<Error>) {
    let mut settings = Settings::default();
    let fragment = fragment(link);
    if fragment.len() > LONGEST {
        let fault =
            Error::new(WHOLE_LINK, "The link is longer than 100,000 characters, so it was not opened.");
        return (settings, vec![fault]);
    }
    let mut faults = Vec::new();
    for (name, text) in pairs(fragment).take(200) {
        let text = percent_decode_str(text).decode_utf8_lossy();
        if name != "v" {
            faults.extend(settings.set(name, text).err());
        } else if text != VERSION {
            let message = format!(
                "The link has version {}, and this page reads version {VERSION}. It may look different here.",
                quoted(&text)
            );
            faults.push(Error::new(WHOLE_LINK, message));
        }
    }
    (settings, faults)
}

fn is_address(link: &str) -> bool {
    ["http://", "https://", "file://"].iter().any(|scheme| link.trim_start().starts_with(scheme))
}

/// The link with the defaults that shape the numbers spelled out, for a reader who has only an exported file.
pub fn write_in_full(settings: &Settings) -> String {
    use Key::*;
    let kind = settings.kind();
    let generated = if settings.data.is_some() { &[] } else { kind.generated_from };
    let of_view: &[Key] = match settings.values().view {
        ViewId::Playground => &[Epochs, Schedule, Output, StepSize, Lambda],
        ViewId::Study => &[Epochs, Schedule, Output, MinStep, MaxStep, StepCount, Spacing, Rounds, Statistic],
        ViewId::Theory => &[Guarantee, Horizon, Repeats],
        ViewId::Article => &[StepSize, Lambda],
    };
    let keys = [
        &[Problem, Seed, Start, Regularizer],
        generated,
        kind.parameters,
        settings.regularizer_keys(),
        of_view,
    ];
    let mut full = settings.outside_slides();
    for key in keys.concat() {
        full.choose(settings.values().get(key)).ok();
    }
    full.to_link()
}

/// The settings that could be read, and a notice for each field that could not.
pub fn read_with_notices(fragment: &str) -> (Settings, Vec<String>) {
    let (settings, faults) = read(fragment);
    (settings, faults.iter().map(notice).collect())
}

/// Tells the user what became of a link with this fault.
pub fn notice(fault: &Error) -> String {
    match fault.field() {
        WHOLE_LINK => fault.to_string(),
        _ => format!("In the link, {}. The default is used.", fault.to_string().trim_end_matches('.')),
    }
}
