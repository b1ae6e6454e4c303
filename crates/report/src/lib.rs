//! An offline HTML page and GeoJSON for a routing plan.
