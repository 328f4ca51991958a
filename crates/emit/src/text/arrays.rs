//! Prints arrays of numbers. A quarter of a million of them would take seconds to pass through
//! `quote!`, so these are the one thing that is written as text.

use super::label;

/// A row goes on to another line after this column.
const WIDTH: usize = 110;

/// The narrowest type that holds every number up to `largest`.
pub(crate) fn integer_type(largest: usize) -> &'static str {
    match largest {
        0..=0xff => "u8",
        0x100..=0xffff => "u16",
        _ => "u32",
    }
}

pub(crate) fn array(doc: &str, name: &str, numbers: &[u32]) -> String {
    let element = integer_type(largest(numbers));
    let mut text = format!("/// {doc}\nstatic {name}: [{element}; {}] = [", numbers.len());
    push_numbers(numbers, &mut text);
    text + "];\n"
}

/// Rows of one length, of which there is at least one. `describe` gives the label of each.
pub(crate) fn matrix(
    doc: &str,
    name: &str,
    rows: &[impl AsRef<[u32]>],
    describe: impl Fn(usize) -> String,
) -> String {
    let element = integer_type(rows.iter().map(|row| largest(row.as_ref())).max().unwrap_or(0));
    let width = rows[0].as_ref().len();
    let mut text =
        format!("/// {doc}\nstatic {name}: [[{element}; {width}]; {}] = [\n", rows.len());
    let mut numbers = String::new();
    for (index, row) in rows.iter().enumerate() {
        numbers.replace_range(.., "\t[");
        push_numbers(row.as_ref(), &mut numbers);
        let label = label(&describe(index));
        let parts = match numbers.len() + label.len() < WIDTH + 40 && !numbers.contains('\n') {
            true => ["", &numbers, "], // ", &label, "\n"],
            false => ["\t// ", &label, "\n", &numbers, "],\n"],
        };
        text.extend(parts);
    }
    text + "];\n"
}

pub(crate) fn narrow(numbers: impl IntoIterator<Item = usize>) -> Vec<u32> {
    numbers.into_iter().map(|number| number as u32).collect()
}

// These two are plain loops, since a build script is compiled without optimisation.

fn largest(numbers: &[u32]) -> usize {
    let mut largest = 0;
    for &number in numbers {
        if number > largest {
            largest = number;
        }
    }
    largest as usize
}

fn push_numbers(numbers: &[u32], text: &mut String) {
    let mut column = text.len() - text.rfind('\n').unwrap_or(0);
    let mut bytes = Vec::with_capacity(4 * numbers.len());
    for &number in numbers {
        if !bytes.is_empty() {
            bytes.push(b',');
            column += 1;
            if column > WIDTH {
                bytes.extend(b"\n\t");
                column = 4;
            }
        }
        let mut scale = 1;
        while number / scale >= 10 {
            scale *= 10;
        }
        while scale > 0 {
            bytes.push(b'0' + (number / scale % 10) as u8);
            column += 1;
            scale /= 10;
        }
    }
    text.push_str(str::from_utf8(&bytes).expect("it is ASCII"));
}
