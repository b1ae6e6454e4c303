//! Seeded small networks and brute-force answers for the tests of relroute.
