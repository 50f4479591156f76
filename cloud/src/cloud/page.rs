//! The cloud as one HTML page on which pointing at a word shows its related words.

use max_crown::Solution;

use super::Cloud;
use super::topics::relations;
use crate::escape_markup;

/// How many related words are shown for each word.
const RELATED: usize = 8;

impl Cloud {
    /// A page with the picture of [`Cloud::svg`] that loads nothing else.
    pub fn html(&self, solution: &Solution) -> String {
        let relations = relations(&self.instance);
        // The words stand in escaped attributes only, never in the script.
        let svg = self.draw(solution, |out, index, area, outline| {
            let (text, count) = (escape_markup(&self.words[index].text), self.words[index].weight);
            let strongest = relations[index].iter().take(RELATED);
            let related: Vec<String> = strongest.map(|(other, profit)| format!("{other}:{profit:.2}")).collect();
            write!(out, r#"<g class="word" tabindex="0" role="img" aria-label="{text}" data-count="{count}""#)?;
            writeln!(out, r#" data-related="{}"><rect {}/><path {outline}/></g>"#, related.join(" "), area.attributes())
        });
        let name = Some(self.instance.name()).filter(|name| !name.is_empty()).unwrap_or("Word cloud");
        let background = self.style.background;
        let (ink, mark) = if background.is_dark() { ("#d5dce4", "#ffffff26") } else { ("#46525f", "#ffefb8") };
        let colours = format!(":root {{ --background: {background}; --ink: {ink}; --mark: {mark}; }}\n");
        format!(
            "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n\
             <meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n\
             <title>{title}</title>\n<style>\n{style}{colours}</style>\n</head>\n<body>\n<main>\n{svg}</main>\n\
             <footer id=\"details\" aria-live=\"polite\">Point at a word to see its related words.</footer>\n\
             <script>\n{script}</script>\n</body>\n</html>\n",
            title = escape_markup(name),
            style = include_str!("page.css"),
            // Screen readers do not look inside an image.
            svg = svg.replacen(r#"role="img""#, r#"role="group""#, 1),
            script = include_str!("page.js"),
        )
    }
}
