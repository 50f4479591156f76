//! A table as LaTeX for `\input`, which fits a page of the given width and needs only booktabs.

mod fit;
mod glyphs;

use fit::{Column, Fitted, Type};
pub(super) use glyphs::escape;

use super::{Table, Width, part_name};

/// The text height of `article` is 550 pt. The rest is for a caption.
const PAGE_HEIGHT: f64 = 500.0;
/// The three rules of a `tabular`, and the space after it.
const RULES_HEIGHT: f64 = 19.0;

/// A `tabular`, or some lines of one.
struct Piece {
    source: String,
    height: f64,
}

/// The name and source of each file. A table that is too long for a page goes on in `NAME-2.tex` and so on.
pub(super) fn files(table: &Table, width: Width) -> Vec<(String, String)> {
    let Fitted { font, blocks, remark } = fit::fit(table, width);
    let note = format!("{} {remark}", table.note);
    let room = PAGE_HEIGHT - font.line_height * (font.paragraph(&note).len() + 1) as f64;
    let pages = fill(blocks.iter().flat_map(|block| tabulars(block, font, room)), room);
    let file = |(index, tabulars): (usize, &String)| {
        let part = if pages.len() > 1 { format!(" Part {} of {}.", index + 1, pages.len()) } else { String::new() };
        // TeX breaks the note into lines again. These breaks only matter inside a word that is longer than a line.
        let note: String =
            font.paragraph((note.clone() + &part).trim()).iter().map(|line| escape(line) + "\n").collect();
        let source = format!(
            "% {}.{part} Needs \\usepackage{{booktabs}}.\n\\noindent\\begin{{minipage}}{{\\linewidth}}\n\
             \\fontsize{{{}}}{{{}}}\\selectfont\\frenchspacing\\setlength{{\\tabcolsep}}{{{}pt}}\\centering\\vspace{{4pt}}\n\
             {tabulars}\\raggedright\n{note}\\end{{minipage}}%\n",
            escape(&table.title),
            font.size,
            font.line_height,
            font.padding,
        );
        (format!("{}.tex", part_name(&table.name, index)), source)
    };
    pages.iter().map(|page| &page.source).enumerate().map(file).collect()
}

/// Joins the pieces, in order, into as few as are each at most `room` high.
fn fill(pieces: impl Iterator<Item = Piece>, room: f64) -> Vec<Piece> {
    let mut joined: Vec<Piece> = Vec::new();
    for piece in pieces {
        match joined.last_mut().filter(|last| last.height + piece.height <= room) {
            Some(last) => {
                last.source += &piece.source;
                last.height += piece.height;
            }
            None => joined.push(piece),
        }
    }
    joined
}

/// The block as `tabular`s that each have its header.
fn tabulars(block: &[Column], font: Type, room: f64) -> Vec<Piece> {
    let header = line(block, font, 'b', |column| &column.header);
    let rows = (0..block[0].cells.len()).map(|row| line(block, font, 't', |column| &column.cells[row]));
    let alignments: String = block.iter().map(alignment).collect();
    let tabular = |body: Piece| Piece {
        source: format!(
            "\\begin{{tabular}}{{@{{}}{alignments}@{{}}}}\n\\toprule\n{}\\midrule\n{}\\bottomrule\n\\end{{tabular}}\\par\\medskip\n",
            header.source, body.source
        ),
        height: RULES_HEIGHT + header.height + body.height,
    };
    fill(rows, room - RULES_HEIGHT - header.height).into_iter().map(tabular).collect()
}

fn alignment(column: &Column) -> char {
    if column.numeric { 'r' } else { 'l' }
}

/// One line of a `tabular`. A cell of several lines meets the others at its top (`t`) or bottom (`b`).
fn line<'a>(block: &'a [Column], font: Type, anchor: char, text: impl Fn(&'a Column) -> &'a String) -> Piece {
    let wrapped: Vec<Vec<String>> = block.iter().map(|column| font.wrap(text(column), column.width)).collect();
    let cell = |(lines, column): (&Vec<String>, &Column)| {
        let source = lines.iter().map(|line| escape(line)).collect::<Vec<_>>().join(r"\\");
        if lines.len() < 2 {
            return source;
        }
        format!("\\begin{{tabular}}[{anchor}]{{@{{}}{}@{{}}}}{source}\\end{{tabular}}", alignment(column))
    };
    Piece {
        source: wrapped.iter().zip(block).map(cell).collect::<Vec<_>>().join(" & ") + " \\\\\n",
        height: font.line_height * wrapped.iter().map(Vec::len).fold(1, usize::max) as f64,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_table_far_too_large_for_a_page_keeps_every_cell_and_its_note() {
        let header: Vec<String> = (0..30).map(|column| format!("column{column}")).collect();
        let header: Vec<&str> = header.iter().map(String::as_str).collect();
        let mut table = Table::new("large", "Large", &header).with_note("Read me.");
        (0..70).for_each(|row| table.push((0..30).map(|column| format!("{row}.{column}x")).collect()));
        let files = files(&table, Width::default());
        assert_eq!([&files[0].0, &files[1].0], ["large.tex", "large-2.tex"]);
        assert!(files.iter().all(|(_, source)| source.contains("Read me.") && source.lines().count() < 70));
        let words: Vec<&str> = files.iter().flat_map(|file| file.1.split_whitespace()).collect();
        let words: std::collections::HashSet<&str> = words.into_iter().collect();
        assert!(table.rows.iter().flatten().all(|cell| words.contains(cell.as_str())));
    }
}
