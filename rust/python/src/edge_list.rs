//! Edges that have passed the gate, from memory or from a file, before a graph is built of them.
//!
//! `dynmincut._convert.graphs` has brought other libraries' graphs and tables to a [`Source`]: columns,
//! and facts about them. The rules are those of `dynmincut_io`'s gate.

use dynmincut::bindings::{
    Amounts, Control, merge_rows, number_integers, push, renumber, require_graph, to_amounts,
    to_vertices,
};
use dynmincut_core::{Options, Vertex};
pub(crate) use dynmincut_io::bindings::Goal;
use dynmincut_io::bindings::{Cell, Direction, LabelCheck, NetworkFile, Pairs, Repeats};
use dynmincut_io::{self as io, Duplicates};
use numpy::ndarray::ArrayView1;
use numpy::{Element, PyArray1, PyArrayMethods, PyReadonlyArray1};
use pyo3::exceptions::{PyTypeError, PyValueError};
use pyo3::prelude::*;
use pyo3::types::{PyDict, PyFloat, PyInt, PyList, PyString, PyTuple};

use crate::class::DynamicMinCut;
use crate::columns::networkx::Adjacency;
use crate::columns::on_threads;
use crate::error::OrRaise;
use crate::files::{Input, Remarks, to_object};
use crate::graph::{Graph, detach_unless_brief};
use crate::labels::{Key, Labels};
use crate::rows::for_each_row;
use crate::weight_list::WeightList;
use crate::{interrupt, package};

type Object<'py> = Bound<'py, PyAny>;

/// Unless a rule has merged them, the rows keep their order and orientation, loops and zeros too.
pub(crate) struct EdgeList {
    /// The input's own vertices, numbered from 0.
    pub(crate) labels: Labels,
    pub(crate) ends: Vec<[Vertex; 2]>,
    /// In a network, an infinite capacity is `Weight::MAX` among integers.
    pub(crate) amounts: Amounts,
    /// Whether each row is an arc, and not an edge that runs both ways.
    pub(crate) is_directed: bool,
    /// The sources and the sinks that a DIMACS file names.
    pub(crate) terminals: [Vec<Vertex>; 2],
}

/// The arguments of a constructor.
#[derive(Clone, Copy, Default)]
pub(crate) struct Given<'a, 'py> {
    pub(crate) graph: Option<&'a Object<'py>>,
    pub(crate) weights: Option<&'a Object<'py>>,
    pub(crate) vertices: Option<&'a Object<'py>>,
    pub(crate) columns: Option<&'a Object<'py>>,
    pub(crate) duplicates: Option<Duplicates>,
}

/// `dynmincut._convert.source.Source`, which describes the fields.
#[derive(FromPyObject)]
pub(crate) struct Source<'py> {
    vertices: Object<'py>,
    columns: Option<(Object<'py>, Object<'py>)>,
    places: Option<PyReadonlyArray1<'py, u32>>,
    labels: Option<Bound<'py, PyList>>,
    adjacency: Option<Adjacency<'py>>,
    rows: Object<'py>,
    weight: Option<Object<'py>>,
    weights: Option<Object<'py>>,
    is_table: bool,
    is_directed: Option<bool>,
    pub(crate) is_object: bool,
    pub(crate) told: Option<Object<'py>>,
}

impl EdgeList {
    /// Reads whatever a constructor takes, and gives the warnings.
    pub(crate) fn read(
        py: Python<'_>,
        given: Given<'_, '_>,
        goal: Goal,
        options: &Options,
    ) -> PyResult<Self> {
        Ok(Self::read_with_source(py, given, goal, options)?.0)
    }

    /// Also returns the source, unless the rows were too plain to need one.
    pub(crate) fn read_with_source<'py>(
        py: Python<'py>,
        given: Given<'_, 'py>,
        goal: Goal,
        options: &Options,
    ) -> PyResult<(Self, Option<Source<'py>>)> {
        let Given { graph, weights, vertices, columns, duplicates: rule } = given;
        let direction = Direction::Unsaid;
        let mut pairs = Pairs { rule, repeats: Repeats::Rows, goal, direction, lists_once: false };
        // Plain rows need nothing of Python's, which would cost a tiny graph most of its time.
        if weights.or(vertices).or(columns).is_none() && graph.is_none_or(is_plain) {
            let (mut builder, mut list) =
                (Builder::new(Labels::new(py)?, options), WeightList::new(goal));
            graph.map(|rows| builder.add_rows(rows, Some(&mut list))).transpose()?;
            return Ok((builder.finish(py, list.finish(), pairs)?, None));
        }
        let arguments = (graph, weights, vertices, columns, goal_name(goal));
        let source = on_threads(options.threads, || package::READ_SOURCE.call(py, arguments));
        let source: Source<'_> = source?.extract()?;
        let mut list = WeightList::new(goal);
        let has_own = source.weight.is_none() && source.weights.is_none();
        let builder = Builder::read(&source, has_own.then_some(&mut list), options)?;
        let amounts = match (&source.weight, &source.weights) {
            (Some(weight), _) => list.repeat(weight, builder.ends.len())?,
            (_, Some(weights)) => list.read_all(weights, builder.ends.len(), builder.control)?,
            _ => list.finish(),
        };
        pairs.repeats = if source.is_table { Repeats::Table } else { Repeats::Rows };
        pairs.direction = match source.is_directed {
            Some(true) => Direction::Directed,
            Some(false) => Direction::Undirected,
            None => Direction::Unsaid,
        };
        Ok((builder.finish(py, amounts, pairs)?, Some(source)))
    }

    /// Reads only the ends, with no word on weights or repeats. Row i is `ends[i]`.
    pub(crate) fn read_ends<'py>(
        py: Python<'py>,
        edges: &Object<'py>,
        columns: Option<&Object<'py>>,
        options: &Options,
    ) -> PyResult<Self> {
        if columns.is_none() && is_plain(edges) {
            let mut builder = Builder::new(Labels::new(py)?, options);
            builder.add_rows(edges, None)?;
            let (Builder { labels, ends, .. }, terminals) = (builder, Default::default());
            return Ok(Self {
                labels,
                ends,
                amounts: Amounts::Ones,
                is_directed: false,
                terminals,
            });
        }
        let one = PyInt::new(py, 1).into_any();
        let (graph, weights, duplicates) = (Some(edges), Some(&one), Some(Duplicates::Sum));
        let given = Given { graph, weights, columns, duplicates, vertices: None };
        Self::read(py, given, Goal::Graph, options)
    }

    /// Takes the ends to the vertices of other labels, which get those that they lack.
    pub(crate) fn renumber_into(
        &mut self,
        py: Python<'_>,
        labels: &mut Labels,
        options: &Options,
    ) -> PyResult<()> {
        let own = self.labels.snapshot(py);
        let keys = (0..own.len() as u32).map(|position| own.key(py, position));
        renumber_ends(py, &mut self.ends, keys, labels, Control::new(options))
    }

    /// Reads a file for the input's goal. Also returns how many rows joined two vertices.
    pub(crate) fn read_file(py: Python<'_>, input: &Input) -> PyResult<(Self, usize, Remarks)> {
        let NetworkFile { graph: file, is_directed, terminals } =
            input.read(py, io::bindings::read_network_from)?;
        let labels = match file.labels {
            io::Labels::OneTo(count) => {
                Labels::from_integers(py, (0..count).map(|i| i as i64 + 1))?
            }
            io::Labels::Integers(labels) => Labels::from_integers(py, labels)?,
            io::Labels::Mixed(labels) => {
                Labels::from_distinct(py, labels.into_iter().map(|label| to_object(py, &label)))?
            }
        };
        let (ends, amounts) = py.detach(|| (to_vertices(file.ends), to_amounts(file.weights)));
        let terminals =
            terminals.map(|ids| ids.iter().map(|&id| Vertex::new(id as usize)).collect());
        Ok((Self { labels, ends, amounts, is_directed, terminals }, file.rows, file.report.into()))
    }
}

const GOALS: [(&str, Goal); 3] = [
    ("graph", Goal::Graph),
    ("network", Goal::Network),
    ("undirected network", Goal::UndirectedNetwork),
];

fn goal_name(goal: Goal) -> &'static str {
    GOALS.iter().find(|it| it.1 == goal).map_or("graph", |it| it.0)
}

pub(crate) fn goal_named(name: &str) -> Goal {
    GOALS.iter().find(|it| it.0 == name).map_or(Goal::Graph, |it| it.1)
}

/// Whether it is a list or a tuple that starts with one.
fn is_plain(rows: &Object<'_>) -> bool {
    let is_sequence = |it: &Object<'_>| {
        it.is_exact_instance_of::<PyList>() || it.is_exact_instance_of::<PyTuple>()
    };
    is_sequence(rows) && rows.get_item(0).ok().is_none_or(|first| is_sequence(&first))
}

pub(crate) fn warn_all(py: Python<'_>, doubts: Vec<String>) -> PyResult<()> {
    doubts.into_iter().try_for_each(|doubt| package::WARN.call(py, (doubt,)).map(drop))
}

/// Shows the gate a label of a row that a program has made. There, even `None` may be meant.
#[inline]
pub(crate) fn check_label(check: &mut LabelCheck, key: &Key<'_>) -> PyResult<()> {
    match key {
        Key::Integer(_) => {}
        Key::Object(label) if label.is_exact_instance_of::<PyString>() => {}
        Key::Alias(_, label) | Key::Object(label) => match label.cast::<PyFloat>() {
            Ok(float) => check.see_float(float.value(), f64::MANTISSA_DIGITS),
            Err(_) if label.is_instance_of::<PyTuple>() => {}
            Err(_) if ["NAType", "NaTType"].contains(&label.get_type().name()?.to_str()?) => {
                check.see(Cell::Empty);
            }
            Err(_) => {}
        },
    }
    Ok(())
}

fn renumber_ends<'py>(
    py: Python<'py>,
    ends: &mut [[Vertex; 2]],
    keys: impl Iterator<Item = PyResult<Key<'py>>>,
    labels: &mut Labels,
    control: Control<'static>,
) -> PyResult<()> {
    let mut ids = Vec::new();
    for (place, key) in keys.enumerate() {
        interrupt::pause_at(py, place)?;
        push(&mut ids, labels.number(&key?)?).or_raise()?;
    }
    detach_unless_brief(py, ends.len(), || renumber(ends, &ids, control)).or_raise()
}

/// Numbers the ends of the rows.
pub(crate) struct Builder {
    pub(crate) labels: Labels,
    pub(crate) ends: Vec<[Vertex; 2]>,
    control: Control<'static>,
}

impl Builder {
    fn new(labels: Labels, options: &Options) -> Self {
        Self { labels, ends: Vec::new(), control: Control::new(options) }
    }

    /// Weights that come with the rows go to the list, if there is one.
    pub(crate) fn read(
        source: &Source<'_>,
        list: Option<&mut WeightList>,
        options: &Options,
    ) -> PyResult<Self> {
        let py = source.rows.py();
        let labels = match source.vertices.is_instance_of::<PyInt>() {
            true => Labels::identity(py, source.vertices.extract()?)?,
            false => Labels::from_objects(py, source.vertices.try_iter()?)?,
        };
        let mut builder = Self::new(labels, options);
        if let Some((u, v)) = &source.columns {
            if !builder.try_arrays::<i64>(u, v)? && !builder.try_arrays::<i32>(u, v)? {
                return Err(PyTypeError::new_err("expected two int32 or int64 arrays"));
            }
        } else if let Some(places) = &source.places {
            builder.set_places(py, places.as_slice()?, source.labels.as_ref())?;
        } else if let Some(adjacency) = &source.adjacency {
            let is_directed = source.is_directed == Some(true);
            adjacency.read(&builder.labels, is_directed, &mut builder.ends, list)?;
        } else if let Ok(graph) = source.rows.cast::<DynamicMinCut>() {
            builder.add_graph(py, &*graph.get().lock(py)?, list)?;
        } else {
            builder.add_rows(&source.rows, list)?;
        }
        Ok(builder)
    }

    fn finish(self, py: Python<'_>, mut amounts: Amounts, pairs: Pairs) -> PyResult<EdgeList> {
        let Self { labels, mut ends, control } = self;
        if !pairs.add_up() {
            let count = labels.len();
            let merge = || merge_rows(count, &mut ends, &mut amounts, pairs, control);
            warn_all(py, py.detach(merge).or_raise()?)?;
        }
        let (is_directed, terminals) = (pairs.are_arcs(), Default::default());
        Ok(EdgeList { labels, ends, amounts, is_directed, terminals })
    }

    fn set_places(
        &mut self,
        py: Python<'_>,
        places: &[u32],
        labels: Option<&Bound<'_, PyList>>,
    ) -> PyResult<()> {
        require_graph(0, places.len() / 2).or_raise()?;
        let count = labels.map_or(self.labels.len(), |labels| labels.len());
        if places.iter().max().is_some_and(|&place| place as usize >= count) {
            return Err(PyValueError::new_err("an edge ends at no vertex"));
        }
        let (pairs, _) = places.as_chunks();
        self.ends = pairs.iter().map(|pair| pair.map(|end| Vertex::new(end as usize))).collect();
        match labels {
            Some(labels) if self.labels.len() == 0 => {
                self.labels = Labels::from_distinct(py, labels.iter().map(Ok))?
            }
            Some(labels) => self.renumber(py, labels.iter().map(|label| Key::new(&label)))?,
            None => {}
        }
        Ok(())
    }

    /// Takes the ends, which are places among these labels, to their vertices.
    fn renumber<'py>(
        &mut self,
        py: Python<'py>,
        keys: impl Iterator<Item = PyResult<Key<'py>>>,
    ) -> PyResult<()> {
        renumber_ends(py, &mut self.ends, keys, &mut self.labels, self.control)
    }

    /// Takes the edges from two arrays, if they are of this type.
    fn try_arrays<T: Element + Copy + Into<i64>>(
        &mut self,
        u: &Bound<'_, PyAny>,
        v: &Bound<'_, PyAny>,
    ) -> PyResult<bool> {
        let (Ok(u), Ok(v)) = (u.cast::<PyArray1<T>>(), v.cast::<PyArray1<T>>()) else {
            return Ok(false);
        };
        let (u, v) = (u.try_readonly()?, v.try_readonly()?);
        if u.len()? != v.len()? {
            return Err(PyValueError::new_err("the columns differ in length"));
        }
        self.set_columns(u.py(), u.as_array(), v.as_array())?;
        Ok(true)
    }

    fn set_columns<T: Copy + Into<i64> + Sync>(
        &mut self,
        py: Python<'_>,
        u: ArrayView1<'_, T>,
        v: ArrayView1<'_, T>,
    ) -> PyResult<()> {
        let control = self.control;
        let integers;
        (integers, self.ends) =
            detach_unless_brief(py, u.len(), || number_integers(u, v, control)).or_raise()?;
        if self.labels.len() == 0 {
            // They are distinct and ascend, so the two ends tell whether they count up from 0.
            let count = integers.len();
            self.labels = match (integers.first(), integers.last()) {
                (Some(0), Some(&last)) if last as usize + 1 == count => {
                    Labels::identity(py, count)?
                }
                _ => Labels::from_integers(py, integers)?,
            };
            return Ok(());
        }
        self.renumber(py, integers.into_iter().map(|integer| Ok(Key::Integer(integer))))
    }

    /// Takes the edges in the order of `edges()`, without a Python object for any.
    fn add_graph(
        &mut self,
        py: Python<'_>,
        graph: &Graph,
        mut list: Option<&mut WeightList>,
    ) -> PyResult<()> {
        let labels = graph.labels.snapshot(py);
        require_graph(graph.labels.len(), graph.weighted.core().edge_count()).or_raise()?;
        let mut ids = vec![Vertex::default(); graph.labels.positions().len()];
        labels.for_each(py, |position, v| {
            self.labels
                .number(&Key::new(&labels.label(py, position))?)
                .map(|id| ids[v.index()] = id)
        })?;
        graph.for_each_edge(py, |u, v, held| {
            if let Some(list) = &mut list {
                list.push_amount(graph.weighted.weight_of(u, v, held))?;
            }
            push(&mut self.ends, [ids[u], ids[v]]).or_raise()
        })
    }

    /// Rows of integers alone are numbered as an array of them would be, others as they come.
    fn add_rows(
        &mut self,
        rows: &Bound<'_, PyAny>,
        mut list: Option<&mut WeightList>,
    ) -> PyResult<()> {
        let py = rows.py();
        let (mut us, mut vs, mut check) = (Vec::new(), Vec::new(), LabelCheck::default());
        for_each_row(rows, "(u, v) or (u, v, weight)", |_, row| {
            if let Some(list) = &mut list {
                list.push(own_weight(row.third, list.goal)?.as_ref())?;
            }
            match (Key::new(&row.u)?, Key::new(&row.v)?) {
                (Key::Integer(u), Key::Integer(v)) if self.ends.is_empty() => {
                    push(&mut us, u).or_raise()?;
                    push(&mut vs, v).or_raise()
                }
                (u, v) => {
                    for (step, (u, v)) in us.drain(..).zip(vs.drain(..)).enumerate() {
                        interrupt::pause_at(py, step)?;
                        self.add_edge(&Key::Integer(u), &Key::Integer(v))?;
                    }
                    check_label(&mut check, &u)?;
                    check_label(&mut check, &v)?;
                    self.add_edge(&u, &v)
                }
            }
        })?;
        if us.is_empty() {
            return warn_all(py, check.doubts());
        }
        self.set_columns(py, ArrayView1::from(&us), ArrayView1::from(&vs))
    }

    fn add_edge(&mut self, u: &Key<'_>, v: &Key<'_>) -> PyResult<()> {
        let ends = [self.labels.number(u)?, self.labels.number(v)?];
        push(&mut self.ends, ends).or_raise()
    }
}

/// A row's third item is its weight, or a dict of attributes as NetworkX lists them.
fn own_weight(third: Option<Object<'_>>, goal: Goal) -> PyResult<Option<Object<'_>>> {
    let Some(attributes) = third.as_ref().and_then(|it| it.cast::<PyDict>().ok()) else {
        return Ok(third);
    };
    let capacity = if goal.is_network() { attributes.get_item("capacity")? } else { None };
    if capacity.is_some() { Ok(capacity) } else { attributes.get_item("weight") }
}
