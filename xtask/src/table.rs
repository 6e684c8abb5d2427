//! A table of text, as Markdown, CSV or LaTeX.

use anyhow::{Context, Result};
use itertools::Itertools;
use nongrs_reports::files::write_whole;
use std::fs;
use std::path::Path;

pub struct Table {
    title: String,
    /// The header comes first.
    rows: Vec<Vec<String>>,
}

/// A row from values of different types.
macro_rules! row {
    ($($cell:expr),* $(,)?) => { vec![$($cell.to_string()),*] };
}
pub(crate) use row;

fn latex(text: &str) -> String {
    let escape = |character: char| match character {
        '&' | '%' | '$' | '#' | '_' | '{' | '}' => format!("\\{character}"),
        '\\' => "\\textbackslash{}".into(),
        '^' => "\\textasciicircum{}".into(),
        '~' => "\\textasciitilde{}".into(),
        '<' | '>' | '|' => format!("${character}$"),
        // After a row's end, a bracket would be read as an optional argument.
        '[' | ']' => format!("{{{character}}}"),
        'µ' => "$\\mu$".into(),
        _ => character.into(),
    };
    text.chars().map(escape).collect()
}

impl Table {
    pub fn new(title: impl Into<String>, header: &[&str]) -> Self {
        Self { title: title.into(), rows: vec![header.iter().map(ToString::to_string).collect()] }
    }

    pub fn push(&mut self, row: Vec<String>) {
        self.rows.push(row);
    }

    pub fn markdown(&self) -> String {
        let mut lines: Vec<_> = self
            .rows
            .iter()
            .map(|row| {
                format!("| {} |\n", row.iter().map(|cell| cell.replace('|', "\\|")).join(" | "))
            })
            .collect();
        lines.insert(1, format!("{}|\n", "|---".repeat(self.rows[0].len())));
        format!("{}\n\n{}", self.title, lines.concat())
    }

    /// It needs the packages graphicx and booktabs.
    fn latex(&self) -> String {
        let mut lines: Vec<_> = self
            .rows
            .iter()
            .map(|row| format!("{} \\\\\n", row.iter().map(|cell| latex(cell)).join(" & ")))
            .collect();
        lines.insert(1, "\\midrule\n".into());
        let (caption, columns, body) =
            (latex(&self.title), "l".repeat(self.rows[0].len()), lines.concat());
        format!(
            "% Needs the packages booktabs and graphicx.\n\\begin{{table*}}\n\\caption{{{caption}}}\n\\resizebox{{\\textwidth}}{{!}}{{%\n\
             \\begin{{tabular}}{{{columns}}}\n\\toprule\n{body}\\bottomrule\n\\end{{tabular}}}}\n\\end{{table*}}\n"
        )
    }

    /// Writes `name.md`, `name.csv` and `name.tex`.
    pub fn save(&self, folder: &Path, name: &str) -> Result<()> {
        let mut csv = csv::Writer::from_writer(Vec::new());
        self.rows.iter().try_for_each(|row| csv.write_record(row))?;
        fs::create_dir_all(folder)
            .with_context(|| format!("cannot create {}", folder.display()))?;
        for (ending, content) in [
            ("md", self.markdown().into_bytes()),
            ("csv", csv.into_inner()?),
            ("tex", self.latex().into_bytes()),
        ] {
            write_whole(&folder.join(name).with_extension(ending), content.as_ref())?;
        }
        Ok(())
    }
}

#[test]
fn latex_stays_text() {
    assert_eq!(
        latex("[5] 100% n^2 \\x & µ"),
        "{[}5{]} 100\\% n\\textasciicircum{}2 \\textbackslash{}x \\& $\\mu$"
    );
}
