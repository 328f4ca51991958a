use super::overlay::{Line, Overlay, Starts};
use super::rows::Row;
use crate::Action;
use lrgen_collections::Interner;

/// The action table, in one of two layouts.
#[derive(Clone, Debug)]
pub enum Actions {
    /// By column, then by state.
    Dense(Vec<Vec<u32>>),
    /// Each row is cut into pages, and equal pages and equal rows are stored once. The rows of a
    /// large grammar differ in a few cells and agree on hundreds of keywords, so this is smaller
    /// than yacc's comb. Only the lists of the rows' pages are laid over one another as in a comb.
    Paged {
        /// By state: where its row starts in `pages`. Rows that differ start apart.
        rows: Vec<u32>,
        /// By the start of a row plus a *place*, which is a column divided by [`Actions::PAGE`]: a
        /// page. It is that row's if it is for that place.
        pages: Vec<u32>,
        /// By page: the place that it is for.
        places: Vec<u32>,
        /// By page, then by the rest of the column: an action, or 0 for the state's default.
        cells: Vec<Vec<u32>>,
        /// By state.
        defaults: Vec<u32>,
    },
}

impl Actions {
    /// How many columns a page holds.
    pub const PAGE: usize = 16;

    pub(super) fn new(
        rows: &[Row],
        columns: usize,
        dense_limit: usize,
        encode: &impl Fn(Action) -> u32,
    ) -> Actions {
        let defaults: Vec<u32> = rows.iter().map(|row| encode(row.default)).collect();
        if rows.len() * columns <= dense_limit {
            let mut dense = vec![defaults; columns];
            for (state, row) in rows.iter().enumerate() {
                for &(terminal, action) in &row.cells {
                    dense[terminal as usize][state] = encode(action);
                }
            }
            return Actions::Dense(dense);
        }

        // A page is followed by its place. The first is empty, so it suits every place.
        let mut distinct_pages = Interner::default();
        let mut distinct_rows = Interner::default();
        distinct_pages.intern(&[0; Self::PAGE + 1]);
        let paged = |row: &Row| {
            let mut pages = Vec::new();
            let cells = &row.cells[..];
            let mut next = 0;
            while next < cells.len() {
                let place = cells[next].0 as usize / Self::PAGE;
                let mut page = [0; Self::PAGE + 1];
                page[Self::PAGE] = place as u32;
                while next < cells.len() && cells[next].0 as usize / Self::PAGE == place {
                    page[cells[next].0 as usize % Self::PAGE] = encode(cells[next].1);
                    next += 1;
                }
                pages.push(distinct_pages.intern(&page));
            }
            distinct_rows.intern(&pages)
        };
        let numbers: Vec<u32> = rows.iter().map(paged).collect();

        let all_pages = (0..distinct_pages.len()).map(|page| &distinct_pages[page]);
        let places: Vec<u32> = all_pages.clone().map(|page| page[Self::PAGE]).collect();
        let placed = |row: usize| {
            distinct_rows[row].iter().map(|&page| (places[page as usize] as usize, page)).collect()
        };
        let lines: Vec<Line> = (0..distinct_rows.len()).map(placed).collect();
        let Overlay { cells: mut pages, offsets } = Overlay::new(&lines, Starts::Apart);
        let last_start = offsets.iter().max().unwrap_or(&0);
        pages.resize(last_start + columns.div_ceil(Self::PAGE), 0);
        Actions::Paged {
            rows: numbers.iter().map(|&row| offsets[row as usize] as u32).collect(),
            pages,
            places,
            cells: all_pages.map(|page| page[..Self::PAGE].to_vec()).collect(),
            defaults,
        }
    }

    /// Looks an action up, as a generated parser does.
    pub fn get(&self, state: usize, column: usize) -> usize {
        match self {
            Actions::Dense(columns) => columns[column][state] as usize,
            Actions::Paged { rows, pages, places, cells, defaults } => {
                let place = column / Self::PAGE;
                let page = pages[rows[state] as usize + place] as usize;
                let cell = cells[page][column % Self::PAGE];
                let is_own = cell != 0 && places[page] as usize == place;
                (if is_own { cell } else { defaults[state] }) as usize
            }
        }
    }
}
