//! Measurements that need other programs.

use super::seconds;
use crate::shell::output;
use crate::table::{Table, row};
use crate::timing::{show, time};
use crate::{Effort, root};
use anyhow::{Context, Result};
use nongrs::VectorPath;
use std::process::Command;

pub fn peers(effort: Effort) -> Result<Table> {
    let folder = tempfile::tempdir()?;
    let program = folder.path().join("peers");
    output(Command::new("g++").arg("-O2").arg(root().join("benches/peers/peers.cpp")).arg("-o").arg(&program).args(["-lntl", "-lgmp", "-lfec", "-pthread"]))
        .context("the peers need g++, NTL and libfec: on Debian, the packages g++, libntl-dev and libfec-dev")?;
    let mut table = Table::new(
        "Beside NTL, libfec and GUAVA, library against library",
        &["Workload", "nongrs", "Peer", "Peer's time", "Ratio"],
    );
    for (name, peer) in [("unique-long", "NTL"), ("unique-short", "libfec")] {
        let workload =
            nongrs_benches::named(name, VectorPath::current()?, effort.pick([1, 16, 16]))?;
        let (mut ours, mut theirs) = (f64::INFINITY, f64::INFINITY);
        for _ in 0..effort.pick([1, 3, 10]) {
            ours = ours.min(time(seconds(effort) / 2.0, |round| workload.run(round)));
            theirs = theirs.min(
                output(
                    Command::new(&program)
                        .args([&*peer.to_lowercase(), effort.pick(["1", "8", "8"])]),
                )?
                .trim()
                .parse()?,
            );
        }
        table.push(row![name, show(ours), peer, show(theirs), format!("{:.1}", theirs / ours)]);
    }
    for row in super::guava::rows(effort)? {
        table.push(row);
    }
    Ok(table)
}

/// Samples a copy of this program with `perf`, and adds up the symbols by where they belong.
pub fn profile(effort: Effort) -> Result<Table> {
    const PARTS: [(&str, &[&str]); 3] = [
        ("Kernels", &["::kernels::"]),
        ("Copying and clearing", &["memmove", "memcpy", "memset"]),
        ("Allocation", &["alloc", "free"]),
    ];
    let folder = tempfile::tempdir()?;
    let samples = folder.path().join("samples");
    let mut table =
        Table::new("Shares of the time", &["Workload", PARTS[0].0, PARTS[1].0, PARTS[2].0, "Rest"]);
    for name in ["gf256-125", "scattered"] {
        let mut record = Command::new("perf");
        record
            .args(["record", "--output"])
            .arg(&samples)
            .arg(std::env::current_exe()?)
            .args(["perf", "--repeat", name])
            .args(effort.quick.then_some("--quick"));
        output(&mut record)
            .context("the profile needs Linux's perf: on Debian, the package linux-perf")?;
        let mut shares = [0.0; PARTS.len() + 1];
        for line in output(
            Command::new("perf")
                .args(["report", "--stdio", "--quiet", "--sort", "symbol", "--input"])
                .arg(&samples),
        )?
        .lines()
        {
            let Some((share, symbol)) = line.trim().split_once('%') else { continue };
            let part = PARTS.iter().position(|(_, marks)| {
                marks.iter().any(|mark| symbol.replace("alloc::", "").contains(mark))
            });
            shares[part.unwrap_or(PARTS.len())] += share.parse::<f64>()?;
        }
        table.push(
            [name.into()].into_iter().chain(shares.map(|share| format!("{share:.0}%"))).collect(),
        );
    }
    Ok(table)
}
