use std::{fmt, io};

/// Why a file was not read. Lines count from 1.
#[derive(Debug)]
pub enum Error {
    /// The operating system could not deliver the bytes.
    Io(io::Error),
    /// The file is damaged, ambiguous or past a limit.
    Format {
        /// Where the fault shows.
        line: u64,
        /// What is wrong, and the option to try if there is one.
        cause: String,
    },
    /// An integer weight does not fit in 63 bits.
    WeightTooLarge {
        /// Where it stands.
        line: u64,
    },
    /// An option has a value that means nothing, or nothing for this file.
    BadOption(String),
    /// [`Options::interrupt`](crate::Options::interrupt) asked to stop.
    Interrupted,
}

/// The result of reading.
pub type Result<T> = std::result::Result<T, Error>;

impl Error {
    #[cold]
    pub(crate) fn at(line: u64, cause: impl Into<String>) -> Self {
        Self::Format { line: line.max(1), cause: cause.into() }
    }

    /// Appends advice to the cause of a format error.
    pub(crate) fn advise(self, advice: &str) -> Self {
        match self {
            Self::Format { line, cause } => Self::at(line, format!("{cause}; {advice}")),
            other => other,
        }
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Io(error) => error.fmt(f),
            Self::Format { line, cause } => write!(f, "line {line}: {cause}"),
            Self::WeightTooLarge { line } => {
                write!(f, "line {line}: the weight is above the limit of 2**63 - 1")
            }
            Self::BadOption(cause) => f.write_str(cause),
            Self::Interrupted => f.write_str("interrupted"),
        }
    }
}

impl std::error::Error for Error {}

/// A piece of the file, made safe and short enough for a one-line message.
pub(crate) fn quote(text: impl AsRef<[u8]>) -> String {
    const SHOWN: usize = 40;
    let text = text.as_ref();
    let start = String::from_utf8_lossy(&text[..text.len().min(SHOWN)]);
    let more = if text.len() > SHOWN { "..." } else { "" };
    format!("'{}{more}'", start.escape_debug())
}
