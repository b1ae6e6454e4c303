//! The most available routes for many demands, under any mix of failures.
