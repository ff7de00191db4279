//! Dates, as people and programs spell them.

/// In English, German, French, Spanish, Italian, Portuguese, Dutch and Russian. Any start of a name counts.
const MONTHS: [&str; 12] = [
    "january januari jänner janvier enero gennaio janeiro январь января",
    "february februari février febrero febbraio fevereiro февраль февраля",
    "march märz mrz mars marzo março maart mrt марта",
    "aprile avril abril апрель апреля",
    "mayo maio maggio mei май мая",
    "june junio juin giugno junho июнь июня",
    "july julio juillet luglio julho июль июля",
    "augustus août agosto августа",
    "september septembre septiembre settembre setembro сентябрь сентября",
    "october oktober octobre octubre ottobre outubro октябрь октября",
    "november novembre noviembre novembro ноябрь ноября",
    "december dezember décembre diciembre dicembre dezembro декабрь декабря",
];

const LONGEST_DATE: usize = 48;
const SECONDS_A_DAY: f64 = 86_400.0;

/// Year first, day first and month first.
pub const READINGS: usize = 3;

/// A date in days under each of the [`READINGS`] that is possible.
#[derive(Clone, Copy, PartialEq)]
pub struct Date([Option<f64>; READINGS]);

impl Date {
    pub fn from_days(days: f64) -> Self {
        Self([Some(days); READINGS])
    }

    /// The one of the [`READINGS`] that has the day first, or else the month.
    pub fn reading_with_day_first(is_first: bool) -> usize {
        if is_first { 1 } else { 2 }
    }

    pub fn days(&self, reading: usize) -> Option<f64> {
        self.0[reading]
    }

    /// A date with separators or a month's name, a time of day, or both.
    pub fn spelled(cell: &str) -> Option<Self> {
        if cell.len() > LONGEST_DATE || !cell.bytes().any(|byte| byte.is_ascii_digit()) {
            return None;
        }
        let (day, second) = split_time(cell)?;
        if day.is_empty() {
            return second.map(|second| Self::from_days(f64::from(second) / SECONDS_A_DAY));
        }
        let (mut numbers, mut count) = ([0; 3], 0);
        for run in day.split(|symbol: char| !symbol.is_ascii_digit()).filter(|run| !run.is_empty()) {
            *numbers.get_mut(count)? = run.parse().ok()?;
            count += 1;
        }
        let mut words = day.split(|symbol: char| !symbol.is_alphabetic()).filter(|word| !word.is_empty());
        let is_unit = |word| matches!(word, "Q" | "M" | "年" | "月" | "日" | "년" | "월" | "일");
        let is_numeric = words.clone().all(is_unit);
        let moment = |year, month, day| moment(year, month, day, second.unwrap_or(0));
        // Looking for a month's name is slow, and labels such as "Town12" are common.
        if !is_numeric && count < 2 && !day.contains([' ', '-', '/', '.']) {
            return None;
        }
        // From the end, because a weekday comes first and the Spanish "mar" is one.
        let readings = match (&numbers[..count], words.by_ref().rev().find_map(month_number)) {
            (&[a, b, c], None) if is_numeric => {
                // 01/02/03 is seldom year first, and would leave the direction open needlessly.
                let year_first = moment(a, b, c).filter(|_| a > 31 || day.contains('-'));
                // Nobody who writes 01.02.2024 puts the month first.
                let month_first = moment(c, a, b).filter(|_| b > 12 || !day.contains('.'));
                [year_first, moment(c, b, a), month_first]
            }
            (&[year @ 1000..3000, month] | &[month, year @ 1000..3000], None) if is_numeric => {
                let is_quarter = day.contains('Q') && (1..=4).contains(&month);
                [moment(year, if is_quarter { 3 * month - 2 } else { month }, 1); 3]
            }
            (&[year @ 1000..3000, day] | &[day, year], Some(month)) => [moment(year, month, day); 3],
            (&[year], Some(month)) => [moment(year, month, 1); 3],
            _ => return None,
        };
        readings.iter().any(Option::is_some).then_some(Self(readings))
    }

    /// 20240131 or 202401.
    pub fn compact(number: i64) -> Option<Self> {
        let (year, month, day) = match u32::try_from(number).ok()? {
            number @ 18000101..=21001231 => (number / 10_000, number / 100 % 100, number % 100),
            number @ 180001..=210012 => (number / 100, number % 100, 1),
            _ => return None,
        };
        moment(year, month, day, 0).map(Self::from_days)
    }
}

fn moment(year: u32, month: u32, day: u32, second: u32) -> Option<f64> {
    let year = match year {
        0..50 => year + 2000,
        50..100 => year + 1900,
        1000..3000 => year,
        _ => return None,
    };
    let exists = (1..=12).contains(&month) && (1..=31).contains(&day);
    exists.then(|| f64::from(day_number(year, month, day)) + f64::from(second) / SECONDS_A_DAY)
}

/// Counts the days of the Gregorian calendar. Its years start in March, which puts each leap day last.
fn day_number(year: u32, month: u32, day: u32) -> u32 {
    let (year, months) = if month > 2 { (year, month - 3) } else { (year - 1, month + 9) };
    365 * year + year / 4 - year / 100 + year / 400 + (153 * months + 2) / 5 + day
}

fn month_number(word: &str) -> Option<u32> {
    if word.chars().count() < 3 {
        return None;
    }
    let word = word.to_lowercase();
    let index = MONTHS.iter().position(|names| names.split(' ').any(|name| name.starts_with(&word)))?;
    Some(index as u32 + 1)
}

/// The text before a time of day, and that time in seconds. Time zones are ignored.
fn split_time(cell: &str) -> Option<(&str, Option<u32>)> {
    let Some(colon) = cell.find(':') else { return Some((cell, None)) };
    let day = cell[..colon].trim_end_matches(|symbol: char| symbol.is_ascii_digit());
    let time = &cell[day.len()..];
    let clock = time.split(|symbol: char| !symbol.is_ascii_digit() && symbol != ':').next()?;
    let mut fields = clock.split(':').map(|field| field.parse::<u8>().ok().map(u32::from));
    let (hour, minute, second) = (fields.next()??, fields.next()??, fields.next().unwrap_or(Some(0))?);
    let hour = match time[clock.len()..].trim_start() {
        // These are further cells of a row that was split in the wrong places.
        rest if rest.contains(',') && rest.contains(char::is_lowercase) => return None,
        "AM" | "am" => hour % 12,
        "PM" | "pm" => hour % 12 + 12,
        _ => hour,
    };
    Some((day.trim_end_matches(['T', ' ']), Some(3600 * hour + 60 * minute + second)))
}
