//! Requests and responses, as JSON.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};
use serde_json::value::RawValue;

use crate::error::{Error, Location};

pub struct Request {
    /// Any JSON, which comes back as it was written.
    pub id: Option<Box<RawValue>>,
    pub entry_path: String,
    pub origin: Origin,
    /// The JSON text of an object. `None` if the request has no data field at all.
    pub data: Option<String>,
    pub asset_prefix: Option<String>,
    pub fragment: bool,
    pub interactive: bool,
}

/// Where a request's files are.
#[derive(Clone)]
pub enum Origin {
    /// Left as text, because most requests repeat the files of an earlier one.
    Files(Box<RawValue>),
    Root(String),
}

#[derive(Default, Serialize)]
pub struct Page {
    pub html: String,
    /// By URL.
    #[serde(skip_serializing_if = "BTreeMap::is_empty")]
    pub assets: BTreeMap<String, String>,
    /// This and the fields below are for a fragment, whose host writes the document.
    #[serde(skip_serializing_if = "String::is_empty")]
    pub head: String,
    #[serde(skip_serializing_if = "String::is_empty")]
    pub css: String,
    /// By target.
    #[serde(skip_serializing_if = "BTreeMap::is_empty")]
    pub teleports: BTreeMap<String, String>,
}

/// Other fields are ignored, since Van's hosts send some that mean nothing here.
#[derive(Deserialize)]
struct Fields<'a> {
    #[serde(borrow)]
    id: Option<&'a RawValue>,
    entry_path: Option<&'a RawValue>,
    files: Option<&'a RawValue>,
    root: Option<&'a RawValue>,
    data: Option<&'a RawValue>,
    data_json: Option<&'a RawValue>,
    mock_data_json: Option<&'a RawValue>,
    asset_prefix: Option<&'a RawValue>,
    fragment: Option<&'a RawValue>,
    interactive: Option<&'a RawValue>,
}

impl Request {
    pub fn new(entry_path: impl Into<String>, origin: Origin) -> Self {
        Self {
            id: None,
            entry_path: entry_path.into(),
            origin,
            data: None,
            asset_prefix: None,
            fragment: false,
            interactive: true,
        }
    }

    /// The id comes back by itself too, so that an error can have it.
    pub fn parse(json: &[u8]) -> (Option<&RawValue>, Result<Self, Error>) {
        // serde would also fill a struct from an array.
        if !json.trim_ascii_start().starts_with(b"{") {
            return (None, Err(Error::new("A request must be a JSON object.")));
        }
        match serde_json::from_slice::<Fields<'_>>(json) {
            Ok(fields) => (fields.id, fields.into_request()),
            Err(error) => {
                (None, Err(Error::new(format!("The request is not valid JSON: {error}."))))
            }
        }
    }
}

impl Fields<'_> {
    fn into_request(self) -> Result<Request, Error> {
        let origin = match (self.files, string("root", self.root)?) {
            (Some(files), None) => Origin::Files(files.to_owned()),
            (None, Some(root)) => Origin::Root(root),
            _ => return Err(Error::new("A request must have either `files` or `root`.")),
        };
        Ok(Request {
            id: self.id.map(ToOwned::to_owned),
            entry_path: string("entry_path", self.entry_path)?
                .ok_or_else(|| Error::new("The request has no `entry_path`."))?,
            origin,
            data: self.data()?,
            asset_prefix: string("asset_prefix", self.asset_prefix)?,
            fragment: boolean("fragment", self.fragment)?.unwrap_or(false),
            interactive: boolean("interactive", self.interactive)?.unwrap_or(true),
        })
    }

    fn data(&self) -> Result<Option<String>, Error> {
        if let Some(data) = self.data {
            return object("data", data).map(Some);
        }
        let (name, field) = match self.data_json {
            Some(field) => ("data_json", Some(field)),
            None => ("mock_data_json", self.mock_data_json),
        };
        let Some(text) = string(name, field)? else { return Ok(None) };
        let data = serde_json::from_str(&text)
            .map_err(|error| Error::new(format!("`{name}` is not valid JSON: {error}.")))?;
        object(name, data).map(Some)
    }
}

fn object(name: &str, value: &RawValue) -> Result<String, Error> {
    let json = Some(value.get()).filter(|json| json.starts_with('{'));
    json.map(str::to_owned).ok_or_else(|| Error::new(format!("`{name}` must hold an object.")))
}

fn string(name: &str, field: Option<&RawValue>) -> Result<Option<String>, Error> {
    let value = field.map(|field| serde_json::from_str(field.get())).transpose();
    value.map_err(|_| Error::new(format!("`{name}` must be a string.")))
}

fn boolean(name: &str, field: Option<&RawValue>) -> Result<Option<bool>, Error> {
    let value = field.map(|field| serde_json::from_str(field.get())).transpose();
    value.map_err(|_| Error::new(format!("`{name}` must be true or false.")))
}

#[derive(Serialize)]
struct Response<'a> {
    #[serde(skip_serializing_if = "Option::is_none")]
    id: Option<&'a RawValue>,
    ok: bool,
    #[serde(flatten)]
    page: Option<&'a Page>,
    #[serde(skip_serializing_if = "Option::is_none")]
    error: Option<String>,
    #[serde(flatten)]
    location: Option<&'a Location>,
}

/// One line of JSON, with its line break.
pub fn response(id: Option<&RawValue>, result: &Result<Page, Error>) -> Vec<u8> {
    let (page, error) = (result.as_ref().ok(), result.as_ref().err());
    let response = Response {
        id,
        ok: page.is_some(),
        page,
        error: error.map(Error::to_string),
        location: error.and_then(|error| error.location.as_deref()),
    };
    let mut line = Vec::with_capacity(page.map_or(0, |page| page.html.len()) * 9 / 8 + 256);
    serde_json::to_writer(&mut line, &response).expect("strings and numbers are valid JSON");
    if id.is_some_and(|id| id.get().contains(['\r', '\n'])) {
        // In JSON these can only be white space.
        line.retain(|byte| !matches!(byte, b'\r' | b'\n'));
    }
    line.push(b'\n');
    line
}
