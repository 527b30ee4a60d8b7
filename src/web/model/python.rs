//! A command line as a call of the Python package, whose options are the flags.

use serde_json::Value;

/// `words` are the command's name, its file, and then its flags.
pub fn call(words: &[String]) -> String {
    // Python reads JSON's strings as they are.
    let quoted = |text: &str| Value::from(text).to_string();
    let mut arguments = vec![quoted(&words[1])];
    let mut conditions = Vec::new();
    let mut rest = words[2..].iter();
    while let Some(flag) = rest.next() {
        let name = flag.trim_start_matches('-').replace('-', "_");
        let is_switch = ["auto", "axial", "no_axial", "invert", "normalize_area", "shared_axis"]
            .contains(&&name[..]);
        let is_number = ["circles", "dphi", "ds", "dtheta", "header_line"].contains(&&name[..]);
        match if is_switch { None } else { rest.next() } {
            None => arguments.push(format!("{name}=True")),
            Some(value) if name == "where" => conditions.push(quoted(value)),
            Some(value) if is_number => arguments.push(format!("{name}={value}")),
            Some(value) => arguments.push(format!("{name}={}", quoted(value))),
        }
    }
    if !conditions.is_empty() {
        arguments.push(format!("where=[{}]", conditions.join(", ")));
    }
    format!("import cocircle\n\nfound = cocircle.{}({})\n", words[0], arguments.join(", "))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn switches_numbers_and_conditions_take_pythons_forms() {
        let words = r#"detect a"b\c.csv --where x=1 --auto --name --auto --circles 3 --where y<2"#;
        let expected = r#"cocircle.detect("a\"b\\c.csv", auto=True, name="--auto", circles=3, where=["x=1", "y<2"])"#;
        assert!(call(&Vec::from_iter(words.split(' ').map(String::from))).contains(expected));
    }
}
