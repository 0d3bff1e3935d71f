//! A template in another language, such as Pug, whose HTML comes with the job.
//!
//! The HTML is put behind the file's own text, so that the whole compiler can go on using offsets
//! into one source.

use oxc_allocator::Allocator;
use vivace_syntax::{Diagnostic, Diagnostics, ParseOptions, Span, tree::Template};

use super::Unit;
use crate::report::{Location, Reports};

pub fn append<'a>(allocator: &'a Allocator, file: &'a str, html: Option<&str>) -> &'a str {
    html.map_or(file, |html| allocator.alloc_concat_strs_array([file, html]))
}

pub fn parse<'a>(
    unit: &Unit<'a>,
    options: &ParseOptions<'_>,
    diagnostics: &mut Diagnostics,
) -> Option<Template<'a>> {
    unit.job.options.template_html.as_ref()?;
    Some(vivace_syntax::parse_template_from(
        unit.allocator,
        unit.source,
        unit.file.len(),
        options,
        diagnostics,
    ))
}

/// A place in the HTML is no place in the file. Its report points at the block, and its frame shows
/// the HTML.
pub fn take_reports(unit: &Unit<'_>, block: Location, diagnostics: &mut Diagnostics) -> Reports {
    let start = unit.file.len() as u32;
    let in_html: Diagnostics = diagnostics
        .extract_if(.., |found| found.file.is_none() && found.span.start >= start)
        .map(|found| Diagnostic {
            span: Span::new(found.span.start - start, found.span.end - start),
            ..found
        })
        .collect();
    let mut reports = Reports::new(&in_html, &unit.job.filename, &unit.source[unit.file.len()..]);
    for excerpt in reports
        .errors
        .iter_mut()
        .chain(&mut reports.warnings)
        .filter_map(|report| report.excerpt.as_mut())
    {
        excerpt.loc = block;
    }
    reports
}
