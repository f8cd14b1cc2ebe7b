//! A directed network with labels. The Python tests compare the layer below with brute force.

use dynmincut::{CoreError, Error, Failure, FlowNetwork, Number, Options};

#[test]
fn a_cut_passes_through_arcs_vertices_and_supplies() {
    let arcs = [('s', 'a', f64::INFINITY), ('a', 't', 5.0), ('s', 't', 0.1)];
    let limits = [('a', Number::Float(0.2))];
    let mut network = FlowNetwork::from_arcs_with(arcs, limits, Options::default()).unwrap();
    network.set_supply([('t', 2), ('t', -1)]).unwrap();
    let flow = network.max_flow(&['s'], &['t']).unwrap();
    assert_eq!(flow.cut.value, Number::Float(1.3));
    assert_eq!((flow.cut.side, flow.cut.separator), (vec!['s'], vec!['a']));
    assert_eq!(flow.cut.edges, [('s', 't', Number::Float(0.1))]);
    assert_eq!((flow.arcs.len(), flow.paths.len()), (3, 3));
}

#[test]
fn a_refused_update_leaves_no_new_vertex() {
    let mut network = FlowNetwork::from_arcs([(0, 1, 1)]).unwrap();
    assert!(network.set_capacity(1, 2, i64::MAX).is_err());
    assert!(network.set_capacity(1, 2, -1).is_err());
    assert!(network.set_supply([(3, f64::NAN)]).is_err());
    network.set_capacity(1, 4, f64::INFINITY).unwrap();
    assert_eq!(Vec::from_iter(network.vertices()), [&0, &1, &4]);
    assert_eq!(network.min_cut(&[0], &[4]).unwrap().value, Number::Integer(1));
    let unbounded = network.min_cut(&[1], &[4]);
    assert!(matches!(unbounded, Err(Error::Graph(Failure::Core(CoreError::Unbounded)))));
}
