//! What a button can ask for, besides a change of settings.

/// The markup names one in `data-action`, or in `data-change` for a field that acts when it changes.
#[derive(Clone, Copy, Debug, PartialEq, strum::EnumString, strum::IntoStaticStr)]
#[strum(serialize_all = "kebab-case")]
pub enum Action {
    View,
    Theme,
    Gallery,
    Example,
    Drawer,
    Undo,
    Redo,
    Present,
    Dismiss,
    Close,

    Play,
    Step,
    StepBack,
    ZoomIn,
    ZoomOut,
    ResetView,
    Reset,
    Seed,
    Cancel,
    Enlarge,
    Tab,

    Lesson,
    Next,
    Previous,
    Reveal,

    Share,
    SharePanel,
    Copy,
    DownloadPage,

    Export,
    Svg,
    Png,
    Csv,
    Gif,
    CancelGif,
    Save,
    SaveInstance,
    CopyTable,
    DownloadTable,

    Data,
    Pick,
    File,
    TypedTable,
    Sample,
    TableProblem,
    Reread,
    Reinterpret,
    Categories,
    Role,
    UseData,
    Restore,
}
