//! What the page shows of a file before the user chooses.

use serde::Serialize;

use super::column::{Column, Kind};
use super::sheet::Sheet;
use super::wording::count;

#[derive(Debug, Serialize)]
#[serde(rename_all = "camelCase")]
pub(crate) struct Preview {
    pub format: String,
    /// Before rows with missing values are left out.
    pub rows: usize,
    pub default_response: Option<String>,
    pub columns: Vec<ColumnPreview>,
}

#[derive(Debug, Serialize)]
#[serde(rename_all = "camelCase")]
pub(crate) struct ColumnPreview {
    pub name: String,
    pub kind: &'static str,
    pub note: String,
    pub can_respond: bool,
    pub first: Vec<String>,
}

impl Sheet {
    pub(crate) fn preview(&self) -> Preview {
        Preview {
            format: self.format.clone(),
            rows: self.lines.len(),
            default_response: super::choice::default_response(self.columns.iter())
                .map(|column| column.name.clone()),
            columns: self.columns.iter().map(describe).collect(),
        }
    }
}

fn describe(column: &Column) -> ColumnPreview {
    let missing = Some(column.missing()).filter(|&cells| cells > 0).map(|cells| format!("{cells} missing"));
    let (kind, notes) = match &column.kind {
        Kind::Number => ("number", [column.flaw.clone().or(missing), None]),
        Kind::Levels(levels) => ("levels", [Some(count(levels.len(), "level")), missing]),
        Kind::LeftOut(reason) => ("left-out", [Some(reason.words().to_owned()), None]),
    };
    ColumnPreview {
        name: column.name.clone(),
        kind,
        note: notes.into_iter().flatten().collect::<Vec<_>>().join(", "),
        can_respond: column.can_respond(),
        first: column.first.clone(),
    }
}

#[cfg(test)]
mod tests {
    use serde_json::json;

    use super::Sheet;

    #[test]
    fn describes_the_format_and_every_column() {
        let sheet = Sheet::parse(b";y;site\n1;0,5;a\n2;;b\n3;1,5;a\n").unwrap();
        let expected = json!({
            "format": "Text, UTF-8, separated by semicolons, decimal comma, names in row 1",
            "rows": 3,
            "defaultResponse": "y",
            "columns": [
                { "name": "X1", "kind": "left-out", "note": "row index", "canRespond": false, "first": ["1", "2", "3"] },
                { "name": "y", "kind": "number", "note": "1 missing", "canRespond": true, "first": ["0,5", "", "1,5"] },
                { "name": "site", "kind": "levels", "note": "2 levels", "canRespond": true, "first": ["a", "b", "a"] },
            ],
        });
        assert_eq!(serde_json::to_value(sheet.preview()).unwrap(), expected);
    }
}
