//! Reads and writes the network files of planners and researchers.
