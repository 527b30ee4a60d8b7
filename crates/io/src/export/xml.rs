//! Text that stays text in KML and SVG.

pub(super) fn escaped(text: &str) -> String {
    // XML cannot hold these characters in any form.
    let forbidden = |c| matches!(c, '\0'..='\x08' | '\x0b' | '\x0c' | '\x0e'..='\x1f' | '\u{fffe}' | '\u{ffff}');
    quick_xml::escape::escape(text.replace(forbidden, "\u{fffd}")).into_owned()
}
