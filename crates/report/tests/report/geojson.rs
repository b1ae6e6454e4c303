use relroute_io::Network;
use relroute_plan::{Planner, Request};
use relroute_report::{GeoJson, GeoJsonError};
use serde_json::{Value, json};

use crate::network;

fn features(network: &Network, fill: impl FnOnce(&mut GeoJson<'_, &mut Vec<u8>>)) -> Vec<Value> {
    let mut bytes = Vec::new();
    let mut collection = GeoJson::new(network, &mut bytes).unwrap();
    fill(&mut collection);
    collection.finish().unwrap();
    let collection: Value = serde_json::from_slice(&bytes).unwrap();
    assert_eq!(collection["type"], "FeatureCollection");
    collection["features"].as_array().unwrap().clone()
}

#[test]
fn each_route_is_a_feature_and_so_is_a_demand_without_any() {
    let places = [Some((1.0, 50.0)), Some((2.0, 51.0)), None, Some((3.0, 52.0))];
    let (network, graph, model) = network(&places, &[(0, 1, 0.1), (0, 2, 0.2), (2, 1, 0.3)]);
    let planner = Planner::new(&graph, &model, Request::pair()).unwrap();
    let found = features(&network, |collection| {
        collection.add(&planner.solve(0, 1)).unwrap();
        collection.add(&planner.solve(0, 3)).unwrap();
    });
    let [working, protection, none] = &found[..] else { panic!("{found:?}") };

    assert_eq!(working["type"], "Feature");
    let line = json!({"type": "MultiLineString", "coordinates": [[[1.0, 50.0], [2.0, 51.0]]]});
    assert_eq!([&working["geometry"], &protection["geometry"]], [&line, &line]);
    let (working, protection) = (&working["properties"], &protection["properties"]);
    assert_eq!([&working["role"], &protection["role"]], ["working", "protection"]);
    assert!((working["unavailability"].as_f64().unwrap() - 0.044).abs() < 1e-12);
    assert_eq!(working["length_km"].as_f64().map(f64::round), Some(132.0));
    assert_eq!(protection["links"], json!(["L1", "L2"]));
    assert_eq!((&protection["unplaced_nodes"], protection.get("length_km")), (&json!(1), None));

    let properties =
        json!({"from": "0", "to": "3", "from_name": "0", "to_name": "3", "status": "no-route"});
    assert_eq!(*none, json!({"type": "Feature", "properties": properties, "geometry": null}));
}

#[test]
fn a_route_across_the_pacific_is_cut_at_the_180th_meridian() {
    let (network, graph, model) =
        network(&[Some((170.0, 10.0)), Some((-150.0, 50.0))], &[(0, 1, 0.1)]);
    let planner = Planner::new(&graph, &model, Request::path()).unwrap();
    let found = features(&network, |collection| {
        collection.add_ranked(&planner.solve(0, 1).paths()[0], 0.5).unwrap();
        collection.add_ranked(&planner.solve(1, 0).paths()[0], 0.5).unwrap();
        collection.add_evaluated(planner.solve(1, 1).paths(), 0.0).unwrap();
    });
    let east = json!([[[170.0, 10.0], [180.0, 20.0]], [[-180.0, 20.0], [-150.0, 50.0]]]);
    let west = json!([[[-150.0, 50.0], [-180.0, 20.0]], [[180.0, 20.0], [170.0, 10.0]]]);
    assert_eq!([0, 1].map(|index| &found[index]["geometry"]["coordinates"]), [&east, &west]);
    assert_eq!(found[1]["properties"]["rank"], 2);
    assert!(found[2]["geometry"].is_null());
}

#[test]
fn no_line_is_without_length() {
    let places = [(180.0, 0.1), (-170.0, 0.7), (-170.0, 0.7), (-180.0, 0.1)].map(Some);
    let (network, graph, model) = network(&places, &[(0, 1, 0.1), (1, 2, 0.1), (0, 3, 0.1)]);
    let planner = Planner::new(&graph, &model, Request::path()).unwrap();
    let found = features(&network, |collection| {
        for (source, target) in [(0, 2), (2, 0), (1, 2), (0, 3)] {
            collection.add(&planner.solve(source, target)).unwrap();
        }
    });
    assert_eq!(found[0]["geometry"]["coordinates"], json!([[[-180.0, 0.1], [-170.0, 0.7]]]));
    assert_eq!(found[1]["geometry"]["coordinates"], json!([[[-170.0, 0.7], [-180.0, 0.1]]]));
    assert!(found[2]["geometry"].is_null() && found[3]["geometry"].is_null());
}

#[test]
fn a_goal_marks_each_service() {
    let (network, graph, model) = network(&[Some((0.0, 0.0)); 4], &[(0, 1, 0.1), (1, 2, 0.1)]);
    let planner = Planner::new(&graph, &model, Request::path()).unwrap();
    let mut bytes = Vec::new();
    let mut collection = GeoJson::new(&network, &mut bytes).unwrap().with_goal(0.1);
    (1..4).for_each(|target| collection.add(&planner.solve(0, target)).unwrap());
    collection.add_evaluated(planner.solve(0, 1).paths(), 0.1).unwrap();
    collection.finish().unwrap();
    let found: Value = serde_json::from_slice(&bytes).unwrap();
    let met = [0, 1, 2, 3].map(|index| &found["features"][index]["properties"]["meets_target"]);
    assert_eq!(met, [true, false, false, true]);
}

#[test]
fn coordinates_are_needed_but_routes_are_not() {
    let mut bytes = Vec::new();
    let refusal = GeoJson::new(&network(&[None], &[]).0, &mut bytes).err();
    assert!(matches!(refusal, Some(GeoJsonError::NoCoordinates)) && bytes.is_empty());
    assert!(features(&network(&[Some((0.0, 0.0))], &[]).0, |_| ()).is_empty());
}
