//! Line and bar charts as SVG.

mod axis;

use anyhow::{Result, ensure};
use plotters::coord::Shift;
use plotters::prelude::*;

use axis::{Axis, Scale};

/// Okabe and Ito's colours, which the colour-blind can tell apart.
const COLOURS: [RGBColor; 8] = [
    RGBColor(0, 114, 178),
    RGBColor(213, 94, 0),
    RGBColor(0, 158, 115),
    RGBColor(204, 121, 167),
    RGBColor(230, 159, 0),
    RGBColor(86, 180, 233),
    RGBColor(0, 0, 0),
    RGBColor(140, 140, 140),
];
const FONT: &str = "sans-serif";
const CHART_SIZE: (u32, u32) = (640, 420);
const TITLE_HEIGHT: u32 = 40;

/// A chart of named series.
///
/// ```text
/// Plot::new("figure-3", "Time a demand", "nodes", "microseconds").log_y().series("OptDP", points)
/// Plot::new("figure-2", "Best pair", "pair", "share").bars(["1st", "2nd"]).values("m = 2n", [0.9, 0.1])
/// ```
pub(crate) struct Plot {
    name: String,
    title: String,
    x: (String, Scale),
    y: (String, Scale),
    series: Vec<(String, Vec<(f64, f64)>)>,
}

impl Plot {
    /// An empty line chart. Its `name` goes into the name of its file.
    pub(crate) fn new(
        name: impl Into<String>,
        title: impl Into<String>,
        x_label: impl Into<String>,
        y_label: impl Into<String>,
    ) -> Self {
        Self {
            name: name.into(),
            title: title.into(),
            x: (x_label.into(), Scale::Linear),
            y: (y_label.into(), Scale::Linear),
            series: Vec::new(),
        }
    }

    pub(crate) fn log_x(mut self) -> Self {
        self.x.1 = Scale::Log;
        self
    }

    pub(crate) fn log_y(mut self) -> Self {
        self.y.1 = Scale::Log;
        self
    }

    /// Makes it a bar chart, with a group of bars for each category.
    pub(crate) fn bars(mut self, categories: impl IntoIterator<Item = impl Into<String>>) -> Self {
        self.x.1 = Scale::Categories(categories.into_iter().map(Into::into).collect());
        self
    }

    /// Adds a line through these points. Those that the axes cannot show are left out.
    pub(crate) fn series(
        mut self,
        label: impl Into<String>,
        points: impl IntoIterator<Item = (f64, f64)>,
    ) -> Self {
        self.series.push((label.into(), points.into_iter().collect()));
        self
    }

    /// Adds a bar to each category.
    pub(crate) fn values(
        self,
        label: impl Into<String>,
        values: impl IntoIterator<Item = f64>,
    ) -> Self {
        self.series(label, (0..).map(f64::from).zip(values))
    }

    pub(crate) fn name(&self) -> &str {
        &self.name
    }

    pub(crate) fn to_svg(&self) -> Result<String> {
        let longest = self.series.iter().map(|(label, _)| label.chars().count()).max();
        let legend_width = 50 + 8 * longest.unwrap_or(0) as u32;
        let size = (CHART_SIZE.0 + legend_width, CHART_SIZE.1 + TITLE_HEIGHT);
        let mut svg = String::new();
        {
            let page = SVGBackend::with_string(&mut svg, size).into_drawing_area();
            page.fill(&WHITE)?;
            page.draw(&Text::new(self.title.as_str(), (20, 14), (FONT, 20)))?;
            let (chart, legend) =
                page.margin(TITLE_HEIGHT, 0, 0, 0).split_horizontally(CHART_SIZE.0);
            self.draw_chart(&chart)?;
            self.draw_legend(&legend)?;
            page.present()?;
        }
        Ok(svg)
    }

    fn has_bars(&self) -> bool {
        matches!(self.x.1, Scale::Categories(_))
    }

    fn draw_chart(&self, area: &DrawingArea<SVGBackend<'_>, Shift>) -> Result<()> {
        let shown = |points: &[(f64, f64)]| -> Vec<_> {
            points
                .iter()
                .copied()
                .filter(|&(x, y)| self.x.1.shows(x) && self.y.1.shows(y))
                .collect()
        };
        let series: Vec<_> = self.series.iter().map(|(_, points)| shown(points)).collect();
        let all = || series.iter().flatten();
        ensure!(all().next().is_some(), "the plot {} has no point to show", self.name);
        let base = self.has_bars().then_some(0.0).filter(|&zero| self.y.1.shows(zero));
        let x_axis = Axis::around(all().map(|point| point.0), self.x.1.clone());
        let y_axis = Axis::around(all().map(|point| point.1).chain(base), self.y.1.clone());
        let base = base.unwrap_or(y_axis.range().start);

        let mut chart = ChartBuilder::on(area)
            .margin(12)
            .x_label_area_size(48)
            .y_label_area_size(80)
            .build_cartesian_2d(x_axis, y_axis)?;
        chart
            .configure_mesh()
            .light_line_style(TRANSPARENT)
            .bold_line_style(RGBColor(228, 228, 228))
            .label_style((FONT, 15))
            .axis_desc_style((FONT, 17))
            .x_desc(&self.x.0)
            .y_desc(&self.y.0)
            .draw()?;

        let bar_width = 0.8 / series.len() as f64;
        for (index, points) in series.iter().enumerate() {
            let points = points.iter().copied();
            if self.has_bars() {
                let left = index as f64 * bar_width - 0.4;
                let corners = |(x, y)| [(x + left, base), (x + left + 0.9 * bar_width, y)];
                let bar = |point| Rectangle::new(corners(point), colour(index).filled());
                chart.draw_series(points.map(bar))?;
            } else {
                chart
                    .draw_series(LineSeries::new(points.clone(), colour(index).stroke_width(2)))?;
                chart.draw_series(points.map(|point| EmptyElement::at(point) + marker(index)))?;
            }
        }
        Ok(())
    }

    fn draw_legend(&self, area: &DrawingArea<SVGBackend<'_>, Shift>) -> Result<()> {
        for (index, (label, _)) in self.series.iter().enumerate() {
            let y = 24 + 24 * index as i32;
            if self.has_bars() {
                area.draw(&Rectangle::new([(10, y - 6), (22, y + 6)], colour(index).filled()))?;
            } else {
                area.draw(&PathElement::new([(4, y), (28, y)], colour(index).stroke_width(2)))?;
                area.draw(&(EmptyElement::at((16, y)) + marker(index)))?;
            }
            area.draw(&Text::new(label.as_str(), (36, y - 5), (FONT, 15)))?;
        }
        Ok(())
    }
}

fn colour(series: usize) -> RGBColor {
    COLOURS[series % COLOURS.len()]
}

/// A shape of its own for each series, so that lines that coincide can still be seen.
fn marker(series: usize) -> Polygon<(i32, i32)> {
    let corners: &[_] = match series % 4 {
        0 => &[(-4, -4), (4, -4), (4, 4), (-4, 4)],
        1 => &[(0, -6), (5, 0), (0, 6), (-5, 0)],
        2 => &[(0, -5), (5, 4), (-5, 4)],
        _ => &[(0, 5), (5, -4), (-5, -4)],
    };
    Polygon::new(corners, colour(series).filled())
}
