//! `matrix`: G or H as integers, or as statements that define the field F, its root w and the matrix.

use crate::Error;
use crate::args::{MatrixArgs, MatrixFormat};
use crate::batch::Output;
use itertools::Itertools;
use nongrs::{Code, Field, Gf, analysis};
use nongrs_formats::Loaded;
use nongrs_formats::{Printer, Spelling};

/// An element of an extension field as a polynomial in w, which all three systems read.
fn polynomial(field: &Gf, number: u64) -> String {
    let digits = (0..field.degree())
        .rev()
        .map(|degree| (degree, number / field.prime().pow(degree) % field.prime()));
    let mut terms = digits.filter(|&(_, digit)| digit > 0 || number == 0).map(|(degree, digit)| {
        let factor = if digit == 1 { String::new() } else { format!("{digit}*") };
        match degree {
            0 => digit.to_string(),
            1 => format!("{factor}w"),
            _ => format!("{factor}w^{degree}"),
        }
    });
    if number == 0 { "0".into() } else { terms.join(" + ") }
}

fn field_statement<F: Field>(field: &F, extension: Option<&Gf>, format: MatrixFormat) -> String {
    let prime = field.characteristic();
    let degree = field.degree();
    match (format, extension.and_then(Gf::modulus)) {
        (MatrixFormat::Sage, None) => format!("F = GF({prime})"),
        (MatrixFormat::Sage, Some(modulus)) => {
            format!("F.<w> = GF({prime}^{degree}, modulus={modulus:?})")
        }
        (MatrixFormat::Magma, None) => format!("F := GF({prime});"),
        (MatrixFormat::Magma, Some(modulus)) => {
            format!("F<w> := ext<GF({prime}) | Polynomial(GF({prime}), {modulus:?})>;")
        }
        (_, None) => format!("F := GF({prime});;"),
        (_, Some(_))
            if extension.is_some_and(|field| {
                Gf::new(field.size()).is_ok_and(|conway| conway == *field)
            }) =>
        {
            format!("F := GF({prime}, {degree});; w := Z({prime}, {degree});;")
        }
        (_, Some(modulus)) => {
            format!(
                "F := GF({prime}, {degree});; w := RootsOfUPol(F, UnivariatePolynomial(GF({prime}), {modulus:?} * One(GF({prime}))))[1];;"
            )
        }
    }
}

pub(super) fn run<F: Field>(
    loaded: &Loaded<F>,
    args: &MatrixArgs,
    out: Output<'_>,
) -> Result<(), Error> {
    let code = &loaded.code;
    let field = loaded.code.field();
    let (name, matrix) = if args.parity_check {
        ("H", analysis::parity_check_matrix(code)?)
    } else {
        ("G", analysis::generator_matrix(code)?)
    };
    let rows = matrix.rows().len();
    let columns = matrix.columns();
    let [open, row_open, row_close, close] = match args.format {
        MatrixFormat::Plain => {
            let printer = Printer::new(field, Spelling::Text);
            return Ok(matrix
                .rows()
                .iter()
                .try_for_each(|row| writeln!(out, "{}", printer.text(row)))?);
        }
        MatrixFormat::Sage => [&format!("{name} = matrix(F, {rows}, {columns}, ["), "[", "]", "])"],
        MatrixFormat::Magma => {
            [&format!("{name} := Matrix(F, {rows}, {columns}, [F |"), "", "", "]);"]
        }
        MatrixFormat::Gap => [&format!("{name} := ["), "[", "]", "] * One(F);;"],
    };
    let extension =
        nongrs::gs_algebra::low_level::runtime_field(field).filter(|field| field.degree() > 1);
    let entry = |&element: &F::Elem| match extension.as_ref().zip(field.number(element)) {
        Some((extension, number)) => polynomial(extension, number),
        None => field.big_number(element).to_string(),
    };
    writeln!(out, "{}\n{open}", field_statement(field, extension.as_ref(), args.format))?;
    for (index, row) in matrix.rows().iter().enumerate() {
        writeln!(
            out,
            "  {row_open}{}{row_close}{}",
            row.iter().map(entry).format(", "),
            if index + 1 < rows { "," } else { "" }
        )?;
    }
    Ok(writeln!(out, "{close}")?)
}
