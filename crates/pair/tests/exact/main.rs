//! The default solver against brute force and on known shapes.

mod brute_force;
mod meshes;
mod shapes;
