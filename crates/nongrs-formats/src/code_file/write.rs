//! From a code to its file.

use super::Loaded;
use itertools::Itertools;
use nongrs::gs_algebra::low_level::runtime_field;
use nongrs::{AnyCode, Code, Family, Field};
use std::io::{self, Write};

impl<F: Field> Loaded<F> {
    /// Writes the code file. Every choice is written out, the moduli included, so that the file does
    /// not lean on a default.
    ///
    /// # Errors
    /// If `out` fails.
    pub fn write(&self, out: &mut dyn Write) -> io::Result<()> {
        write(out, self)
    }
}

fn write<F: Field>(out: &mut dyn Write, loaded: &Loaded<F>) -> io::Result<()> {
    let code = &loaded.code;
    let field = loaded.code.field();
    // TOML promises integers up to 2^63 only.
    let is_small = i64::try_from(field.order()).is_ok();
    let element = |&element: &F::Elem| {
        if is_small {
            field.big_number(element).to_string()
        } else {
            format!("\"{}\"", field.big_number(element))
        }
    };
    let list = |elements: &[F::Elem]| format!("[{}]", elements.iter().map(element).join(", "));

    writeln!(out, "field = \"{}\"", loaded.notation.name())?;
    if let Some(modulus) = runtime_field(field).as_ref().and_then(|field| field.modulus()) {
        writeln!(out, "modulus = {modulus:?}")?;
    }
    writeln!(
        out,
        "family = \"{}\"\nlength = {}\nk = {}",
        loaded.family_name(),
        code.length(),
        code.dimension()
    )?;
    let mut multipliers = code.enclosing().multipliers();
    match code {
        AnyCode::Tgrs(code) => {
            let twists = code.twists().iter().map(|twist| {
                format!(
                    "{{ t = {}, h = {}, eta = {} }}",
                    twist.shift,
                    twist.hook,
                    element(&twist.coefficient)
                )
            });
            writeln!(
                out,
                "twists = [\n{}]",
                twists.format_with("", |twist, write| write(&format_args!("    {twist},\n")))
            )?;
        }
        AnyCode::RothLempel(code) => {
            multipliers = code.multipliers();
            match code.tail_weights() {
                [weights] if weights.len() == 2 && weights[0] == field.one() => {
                    writeln!(out, "delta = {}", element(&weights[1]))?
                }
                tail => writeln!(
                    out,
                    "tail = [{}]",
                    tail.iter().map(|weights| list(weights)).join(", ")
                )?,
            }
        }
        _ => {}
    }
    if let Some(tagged) = &loaded.tagged {
        writeln!(
            out,
            "amd = {{ block = {}, modulus = {} }}",
            tagged.amd().block(),
            list(tagged.amd().modulus())
        )?;
    }
    let points = code.enclosing().points();
    let ratio = points.get(1).filter(|&&ratio| {
        points[0] == field.one() && points.array_windows().all(|&[a, b]| field.mul(a, ratio) == b)
    });
    if let Some(ratio) = ratio {
        writeln!(out, "points = {{ powers_of = {} }}", element(ratio))?;
    } else if points.iter().zip(0..).any(|(&point, number)| field.number(point) != Some(number)) {
        writeln!(out, "points = {}", list(points))?;
    }
    if multipliers.iter().any(|&multiplier| multiplier != field.one()) {
        writeln!(out, "multipliers = {}", list(multipliers))?;
    }
    Ok(())
}
