//! A file opened by Python, the options to read it by, and the exceptions for what goes wrong.

use std::io::{self, BufReader, Read};
use std::str::FromStr;

use dynmincut::bindings::require;
use dynmincut_io::bindings::{Document, MoreOptions, SAMPLE_BYTES, Sheet, Source, open_live};
use dynmincut_io::{
    Advice, Columns, DateOrder, DecimalMark, Duplicates, Encoding, Error, Format, LiveStream,
    Options, Report, Separator,
};
use pyo3::exceptions::{PyOverflowError, PyValueError};
use pyo3::prelude::*;

use super::sheet::PySheet;
use crate::build::read_threads;
use crate::edge_list::goal_named;
use crate::error::OrRaise;
use crate::interrupt;
use crate::numbers::read_bound;
use crate::weight_list::WeightList;

pyo3::create_exception!(dynmincut, FormatError, PyValueError, docstring!("FormatError"));

/// Taking the GIL from a busy thread costs 5 ms, so each read asks for much.
const BYTES_PER_READ: usize = 1 << 20;

/// The source is a `dynmincut._reading.sheets.Sheet`, or a function `read(n)` that returns up to n
/// bytes, and none at the end. `wording(option, value)` words advice.
#[pyclass(frozen, module = "dynmincut._core")]
pub(crate) struct Input {
    source: Py<PyAny>,
    name: String,
    format: Option<Format>,
    columns: Option<Columns>,
    duplicates: Option<Duplicates>,
    encoding: Option<Encoding>,
    decimal: Option<DecimalMark>,
    separator: Option<Separator>,
    skip_rows: u64,
    date_order: Option<DateOrder>,
    more: MoreOptions,
    wording: Wording,
}

#[pymethods]
impl Input {
    #[new]
    #[pyo3(signature = (
        source, name, *, wording, format=None, columns=None, duplicates=None, encoding=None,
        decimal=None, separator=None, skip_rows=None, date_order=None, skip_incomplete=false,
        default_weight=None, names=None, goal="graph", threads=None
    ))]
    #[expect(clippy::too_many_arguments, reason = "they are keywords in Python")]
    fn new(
        source: Py<PyAny>,
        name: String,
        wording: Py<PyAny>,
        format: Option<&str>,
        columns: Option<&str>,
        duplicates: Option<&str>,
        encoding: Option<&str>,
        decimal: Option<&str>,
        separator: Option<&str>,
        skip_rows: Option<i64>,
        date_order: Option<&str>,
        skip_incomplete: bool,
        default_weight: Option<&Bound<'_, PyAny>>,
        names: Option<String>,
        goal: &str,
        threads: Option<&Bound<'_, PyAny>>,
    ) -> PyResult<Self> {
        let mut more = MoreOptions::default();
        (more.skip_incomplete, more.names) = (skip_incomplete, names);
        more.document = format.and_then(Document::named);
        (more.goal, more.threads) = (goal_named(goal), read_threads(threads)?);
        let check = |weight| WeightList::new(more.goal).push(Some(weight));
        let default_weight =
            default_weight.map(|it| check(it).and(read_bound("default_weight", it)));
        more.default_weight = default_weight.transpose()?;
        let format = format.filter(|_| more.document.is_none()).map(str::parse).transpose();
        let format = format.map_err(|error: Error| {
            let others = "else graphml, gml, gexf, pajek, parquet or xlsx";
            PyValueError::new_err(format!("{error}; {others}"))
        });
        let skip_rows = u64::try_from(skip_rows.unwrap_or(0));
        Ok(Self {
            source,
            name,
            format: format?,
            columns: parse(columns)?,
            duplicates: parse(duplicates)?,
            encoding: parse(encoding)?,
            decimal: parse(decimal)?,
            separator: parse(separator)?,
            skip_rows: skip_rows
                .map_err(|_| PyValueError::new_err("the rows to skip must be 0 or more"))?,
            date_order: parse(date_order)?,
            more,
            wording: wording_by(wording),
        })
    }
}

pub(crate) fn parse<T: FromStr<Err = Error>>(option: Option<&str>) -> PyResult<Option<T>> {
    let parsed = option.map(str::parse).transpose();
    parsed.map_err(|error: Error| PyValueError::new_err(error.to_string()))
}

type Wording = Box<dyn Fn(&Advice) -> String + Send + Sync>;

pub(super) fn wording_by(function: Py<PyAny>) -> Wording {
    Box::new(move |advice| {
        let worded = Python::attach(|py| function.call1(py, advice.setting())?.extract(py));
        worded.unwrap_or_else(|_| advice.to_string())
    })
}

impl Input {
    fn options(&self) -> Options<'_> {
        Options {
            name: &self.name,
            format: self.format,
            columns: self.columns.clone(),
            duplicates: self.duplicates,
            encoding: self.encoding,
            decimal: self.decimal,
            separator: self.separator,
            skip_rows: self.skip_rows,
            has_header: false,
            date_order: self.date_order,
            wording: Some(&*self.wording),
            interrupt: Some(&interrupt::interrupted),
        }
    }

    /// The options of what is built from the file.
    pub(crate) fn graph_options(&self) -> dynmincut_core::Options {
        let mut options = interrupt::options();
        options.threads = self.more.threads;
        options
    }

    fn bytes(&self) -> BufReader<Bytes<'_>> {
        BufReader::with_capacity(BYTES_PER_READ, Bytes(&self.source))
    }

    /// Hands the source and the options to a reader.
    pub(crate) fn read<T: Send>(
        &self,
        py: Python<'_>,
        reader: for<'a> fn(Source<'a>, &Options<'a>, &MoreOptions) -> Result<T, Error>,
    ) -> PyResult<T> {
        require(SAMPLE_BYTES).or_raise()?;
        let source = self.source.bind(py);
        let sheet: Option<PySheet> =
            (!source.is_callable()).then(|| source.extract()).transpose()?;
        // A workbook's rows are made by Python one by one, so giving up the GIL would only cost.
        let keeps_gil = sheet.as_ref().is_some_and(|sheet| !sheet.has_columns());
        let read = || {
            let has_header = sheet.as_ref().is_some_and(Sheet::has_columns);
            let source = sheet.map_or_else(
                || Source::Bytes(Box::new(self.bytes())),
                |it| Source::Sheet(Box::new(it)),
            );
            reader(source, &Options { has_header, ..self.options() }, &self.more)
        };
        if keeps_gil { read() } else { py.detach(read) }.map_err(|error| self.exception(error))
    }

    /// Waits for the first row, so call it without the GIL.
    pub(crate) fn open_live(&self) -> PyResult<LiveStream<'_>> {
        open_live(self.bytes(), &self.options(), &self.more).map_err(|error| self.exception(error))
    }

    pub(crate) fn exception(&self, error: Error) -> PyErr {
        let message = format!("{}, {error}", self.name);
        match error {
            Error::Io(error) => error.into(),
            Error::Interrupted => interrupt::take_exception(),
            Error::BadOption(cause) => PyValueError::new_err(format!("{}: {cause}", self.name)),
            Error::WeightTooLarge { .. } => PyOverflowError::new_err(message),
            Error::Format { line, cause } => Python::attach(|py| {
                let error = FormatError::new_err(message);
                let exception = error.value(py);
                let described = (exception.setattr("path", &self.name))
                    .and_then(|()| exception.setattr("line", line))
                    .and_then(|()| exception.setattr("cause", cause));
                described.err().unwrap_or(error)
            }),
        }
    }
}

struct Bytes<'a>(&'a Py<PyAny>);

impl Read for Bytes<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let count = Python::attach(|py| {
            let chunk = self.0.bind(py).call1((buffer.len().min(BYTES_PER_READ),))?;
            let bytes: &[u8] = chunk.extract()?;
            let room = buffer.get_mut(..bytes.len());
            let room = room.ok_or_else(|| PyValueError::new_err("read() returned too much"))?;
            room.copy_from_slice(bytes);
            PyResult::Ok(bytes.len())
        });
        // Wrapped like this, an exception comes out again as it is.
        count.map_err(io::Error::other)
    }
}

/// How a file was read, as the tuple `(notes, warnings)`. The first note is the format.
#[derive(IntoPyObject)]
pub(crate) struct Remarks(Vec<String>, Vec<String>);

impl From<Report> for Remarks {
    fn from(mut report: Report) -> Self {
        if report.notes.first().is_none_or(|note| Document::named(note).is_none()) {
            report.notes.insert(0, report.format.to_string());
        }
        Self(report.notes, report.warnings)
    }
}
