//! Puts the page together from its sources in `web/`.

use std::io::{self, BufWriter, Write};

const PAGE: &str = include_str!("../web/page.html");
const STYLE: &str = include_str!("../web/style.css");

/// They become one module, so their top-level names must all differ. The last starts the page.
const MODULES: [&str; 15] = [
    include_str!("../web/src/causes.js"),
    include_str!("../web/src/demands.js"),
    include_str!("../web/src/detail.js"),
    include_str!("../web/src/dom.js"),
    include_str!("../web/src/format.js"),
    include_str!("../web/src/geography.js"),
    include_str!("../web/src/histogram.js"),
    include_str!("../web/src/labels.js"),
    include_str!("../web/src/map.js"),
    include_str!("../web/src/network.js"),
    include_str!("../web/src/overview.js"),
    include_str!("../web/src/painter.js"),
    include_str!("../web/src/scene.js"),
    include_str!("../web/src/viewport.js"),
    include_str!("../web/src/main.js"),
];

pub(crate) fn write(writer: impl Write, json: &str) -> io::Result<()> {
    let (head, rest) = PAGE.split_once("<!-- style -->").expect("the page has a place for it");
    let (body, tail) =
        rest.split_once("<!-- data and script -->").expect("the page has a place for it");
    // Without a `<`, no name can end the element or open a comment in it.
    let data = json.replace('<', "\\u003c");

    let mut writer = BufWriter::new(writer);
    write!(writer, "{head}<style>\n{STYLE}</style>{body}")?;
    writeln!(writer, r#"<script id="data" type="application/json">{data}</script>"#)?;
    writeln!(writer, r#"<script type="module">"#)?;
    MODULES.iter().try_for_each(|module| writer.write_all(without_imports(module).as_bytes()))?;
    write!(writer, "</script>{tail}")?;
    writer.flush()
}

/// What follows a module's last import.
fn without_imports(module: &str) -> &str {
    module.rsplit_once(r#".js";"#).map_or(module, |(_, code)| code)
}
