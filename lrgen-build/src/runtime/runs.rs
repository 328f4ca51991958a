/// The end of the run of bytes that starts at `at`, found eight bytes at a time. The run holds the
/// ASCII bytes that are in `ranges`, or with OUTSIDE those that are not, and with HIGH all others.
#[inline(always)]
fn run<const OUTSIDE: bool, const HIGH: bool>(
    bytes: &[u8],
    mut at: usize,
    ranges: &[(u8, u8)],
) -> usize {
    const ONES: u64 = u64::MAX / 255;
    const TOPS: u64 = ONES << 7;
    while let Some(&chunk) = bytes.get(at..).and_then(<[u8]>::first_chunk) {
        let word = u64::from_le_bytes(chunk);
        // Adding to seven bits carries into the eighth just if they reach the bound.
        let (low, mut inside) = (word & !TOPS, 0);
        for &(first, last) in ranges {
            inside |= (low + ONES * (0x80 - first as u64)) & !(low + ONES * (0x7f - last as u64));
        }
        let ascii_stops = if OUTSIDE { inside } else { !inside };
        let stops = TOPS & if HIGH { ascii_stops & !word } else { ascii_stops | word };
        if stops != 0 {
            return at + stops.trailing_zeros() as usize / 8;
        }
        at += 8;
    }
    run_while(bytes, at, |byte| match byte {
        0x80.. => HIGH,
        _ => ranges.iter().any(|range| (range.0..=range.1).contains(&byte)) != OUTSIDE,
    })
}

#[inline(always)]
fn run_while(bytes: &[u8], mut at: usize, continues: impl Fn(u8) -> bool) -> usize {
    while at < bytes.len() && continues(bytes[at]) {
        at += 1;
    }
    at
}
