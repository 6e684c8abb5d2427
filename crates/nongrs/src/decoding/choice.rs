//! The second step of decoding: from a list to the one answer, or to a list whose tags are marked.

use super::{Entry, Failure, Reply};
use crate::{AmdCode, Error, Field};
use amd::Picked;

/// The index of the only entry, or with tags of the first entry that carries the only valid messages.
pub(super) fn only_entry<F: Field>(
    tags: Option<&AmdCode<F>>,
    entries: &[Entry<F>],
) -> Result<Result<usize, Failure>, Error> {
    Ok(match (tags, entries) {
        (_, []) => Err(Failure::NoCodeword),
        (None, [_]) => Ok(0),
        (None, _) => Err(Failure::SeveralCodewords),
        (Some(tags), _) => match tags.pick_block(entries.iter().map(Entry::rows))? {
            Picked::One { index, .. } => Ok(index),
            Picked::NoValidTag => Err(Failure::NoValidTag),
            Picked::Several => Err(Failure::SeveralValidTags),
        },
    })
}

/// Cuts a list down to its one answer, and takes that answer's tags off.
pub(super) fn choose<F: Field>(
    tags: Option<&AmdCode<F>>,
    reply: &mut Reply<F>,
) -> Result<(), Error> {
    let Ok(entries) = &mut reply.found else { return Ok(()) };
    match only_entry(tags, entries)? {
        Ok(index) => {
            entries.swap(0, index);
            entries.truncate(1);
            if let Some(tags) = tags {
                entries[0].tag_holds = Some(true);
                entries[0].message_length = tags.message_length();
            }
        }
        Err(_) if reply.partial.is_some() => reply.found = Err(Failure::Missed),
        Err(failure) => reply.found = Err(failure),
    }
    Ok(())
}

/// Notes in each entry of a list whether its tags hold.
pub(super) fn mark_tags<F: Field>(
    tags: Option<&AmdCode<F>>,
    entries: &mut [Entry<F>],
) -> Result<(), Error> {
    let Some(tags) = tags else { return Ok(()) };
    for entry in entries {
        let holds = tags.pick_block([entry.rows()])?.message().is_some();
        entry.tag_holds = Some(holds);
    }
    Ok(())
}
