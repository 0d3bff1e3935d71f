//! The native half of `runtime/globals`: URLs, text decoding and collation.

use icu_collator::options::{CaseLevel, CollatorOptions, Strength};
use icu_collator::preferences::{CollationCaseFirst, CollationNumericOrdering};
use icu_collator::{Collator, CollatorPreferences};
use icu_locale_core::Locale;
use serde_json::json;
use url::{Url, form_urlencoded, quirks};

pub fn call(operation: &str, arguments: &[String]) -> Result<String, String> {
    match (operation, arguments) {
        ("parseUrl", [input]) => Ok(describe(Url::parse(input).ok())),
        ("parseUrl", [input, base]) => {
            Ok(describe(Url::parse(base).and_then(|base| base.join(input)).ok()))
        }
        ("changeUrl", [href, part, value]) => Ok(describe(change(href, part, value))),
        ("parseQuery", [query]) => {
            Ok(json!(form_urlencoded::parse(query.as_bytes()).collect::<Vec<_>>()).to_string())
        }
        ("encodeQueryPart", [text]) => {
            Ok(form_urlencoded::byte_serialize(text.as_bytes()).collect())
        }
        // Each character stands for one byte.
        ("decodeUtf8", [bytes]) => {
            let bytes: Vec<_> = bytes.chars().map(|byte| byte as u8).collect();
            Ok(String::from_utf8_lossy(&bytes).into_owned())
        }
        ("compare", [left, right, locale, sensitivity, numeric, case_first]) => {
            let (preferences, options) = collation(locale, sensitivity, numeric, case_first)?;
            let collator = Collator::try_new(preferences, options).map_err(|it| it.to_string())?;
            Ok((collator.compare(left, right) as i8).to_string())
        }
        _ => Err(format!("The host has no operation {operation}.")),
    }
}

/// The parts of a URL as JSON, or `null`.
fn describe(url: Option<Url>) -> String {
    let parts = url.as_ref().map(|url| {
        json!({
            "href": quirks::href(url),
            "origin": quirks::origin(url),
            "protocol": quirks::protocol(url),
            "username": quirks::username(url),
            "password": quirks::password(url),
            "host": quirks::host(url),
            "hostname": quirks::hostname(url),
            "port": quirks::port(url),
            "pathname": quirks::pathname(url),
            "search": quirks::search(url),
            "hash": quirks::hash(url),
        })
    });
    json!(parts).to_string()
}

/// As the standard says, a part that is not valid changes nothing.
fn change(href: &str, part: &str, value: &str) -> Option<Url> {
    let mut parsed = Url::parse(href).ok()?;
    let url = &mut parsed;
    match part {
        "href" => quirks::set_href(url, value).ok()?,
        "protocol" => _ = quirks::set_protocol(url, value),
        "username" => _ = quirks::set_username(url, value),
        "password" => _ = quirks::set_password(url, value),
        "host" => _ = quirks::set_host(url, value),
        "hostname" => _ = quirks::set_hostname(url, value),
        "port" => _ = quirks::set_port(url, value),
        "pathname" => quirks::set_pathname(url, value),
        "search" => quirks::set_search(url, value),
        "hash" => quirks::set_hash(url, value),
        _ => return None,
    }
    Some(parsed)
}

/// An empty option is left to the locale.
fn collation(
    locale: &str,
    sensitivity: &str,
    numeric: &str,
    case_first: &str,
) -> Result<(CollatorPreferences, CollatorOptions), String> {
    let locale: Locale = locale.parse().map_err(|_| format!("\"{locale}\" is not a locale."))?;
    let mut preferences = CollatorPreferences::from(&locale);
    preferences.numeric_ordering = match numeric {
        "true" => Some(CollationNumericOrdering::True),
        "false" => Some(CollationNumericOrdering::False),
        _ => preferences.numeric_ordering,
    };
    preferences.case_first = match case_first {
        "upper" => Some(CollationCaseFirst::Upper),
        "lower" => Some(CollationCaseFirst::Lower),
        "false" => Some(CollationCaseFirst::False),
        "" => preferences.case_first,
        _ => return Err(format!("caseFirst cannot be \"{case_first}\".")),
    };
    let mut options = CollatorOptions::default();
    (options.strength, options.case_level) = match sensitivity {
        "base" => (Some(Strength::Primary), None),
        "accent" => (Some(Strength::Secondary), None),
        "case" => (Some(Strength::Primary), Some(CaseLevel::On)),
        "variant" | "" => (None, None),
        _ => return Err(format!("sensitivity cannot be \"{sensitivity}\".")),
    };
    Ok((preferences, options))
}
