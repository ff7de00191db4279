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
    BackToStudy,

    Share,
    ShareChoice,
    Print,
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

/// The same, for the slides and their editor.
#[derive(Clone, Copy, Debug, PartialEq, strum::EnumString)]
#[strum(serialize_all = "kebab-case")]
pub enum SlideAction {
    Deck,
    Slide,
    Next,
    Previous,
    Reveal,
    Conceal,
    ResetFigure,
    OpenInFull,
    EnlargeFigure,

    AddToSlides,
    Editor,
    AppendCopy,
    ReplaceWithCopy,
    DeckTitle,
    SlideField,
    OfferControl,
    AddTextSlide,
    AddFigure,
    MoveEarlier,
    MoveLater,
    CopySlide,
    DeleteSlide,
    NewDeck,
    SaveDeck,
}
