//! One tsconfig, with everything that it extends.
//!
//! `oxc_resolver` drops `moduleResolution`, `customConditions`, `moduleSuffixes` and `typeRoots` as
//! it reads a tsconfig, so they can only be inherited here. Its `extends` also differs from
//! TypeScript's:
//!
//! - `"extends": ["./missing", "./base"]`, or `"strict": "yes"`, loses the whole file.
//! - `"paths": null` does not take back the base's.
//! - `"include": ["../src/*.ts"]` in `config/base.json` starts from the file that extends it.

use std::sync::Arc;

use serde_json::Value;
use vivace_syntax::catalogue::types as catalogue;
use vivace_syntax::{Diagnostic, SourceFile, Span};

use super::Loader;
use super::aliases::Aliases;
use super::packages::{ResolveKind, ResolveRules};
use super::paths::{folder_of, join};

/// The tsconfig switches that change the JavaScript that comes out.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct CompilerSettings {
    pub verbatim_module_syntax: bool,
    pub experimental_decorators: bool,
    pub emit_decorator_metadata: bool,
    pub strict_null_checks: bool,
    pub use_define_for_class_fields: bool,
}

impl Default for CompilerSettings {
    fn default() -> Self {
        Self {
            verbatim_module_syntax: false,
            experimental_decorators: false,
            emit_decorator_metadata: false,
            strict_null_checks: true,
            use_define_for_class_fields: true,
        }
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum ModuleResolution {
    /// Never looks in `node_modules`.
    Classic,
    /// Knows neither `exports` nor `imports`.
    Node10,
    Node16,
    Bundler,
}

/// All paths and patterns in it are absolute.
#[derive(Default)]
pub struct Tsconfig {
    pub folder: String,
    pub files: Option<Vec<String>>,
    pub include: Option<Vec<String>>,
    pub exclude: Option<Vec<String>>,
    pub references: Vec<String>,
    /// The first thing wrong with it. It is only reported to a component with an import that cannot
    /// be found.
    pub fault: Option<Diagnostic>,
    options: serde_json::Map<String, Value>,
    pub type_roots: Vec<String>,
    root_dirs: Vec<String>,
    pub aliases: Aliases,
    base_url: Option<String>,
    /// The folder of the file that set `paths`.
    paths_folder: String,
}

/// The files that one tsconfig may draw on. It bounds the depth too.
const MAX_EXTENDED: u32 = 256;

impl Tsconfig {
    pub fn load(loader: &mut Loader<'_>, path: &str) -> Self {
        let mut config = Self { folder: folder_of(path).to_owned(), ..Self::default() };
        config.apply(loader, path, &mut Vec::new(), &mut 0);
        let base_url = config.base_url.as_deref();
        let base = base_url.unwrap_or(&config.paths_folder);
        config.aliases = Aliases::new(&config.folder, base_url, config.option("paths"), base);
        config
    }

    /// Lays the file at `path` over what has been read so far. `chain` has the files that led to
    /// it.
    fn apply(
        &mut self,
        loader: &mut Loader<'_>,
        path: &str,
        chain: &mut Vec<String>,
        count: &mut u32,
    ) {
        let (file, mut json) = match loader.text(path).and_then(|file| Ok((parse(&file)?, file))) {
            Ok((json, file)) => (file, json),
            Err(fault) => {
                self.fault.get_or_insert(fault);
                return;
            }
        };
        let folder = folder_of(path);

        *count += 1;
        chain.push(path.to_owned());
        for name in strings(&json["extends"]) {
            let span = file
                .text
                .find(name)
                .map_or(Span::default(), |at| Span::sized(at as u32, name.len() as u32));
            let fault = match find_base(loader, folder, name) {
                None => catalogue::missing_base_config(span, name),
                Some(base) if chain.contains(&base) || *count >= MAX_EXTENDED => {
                    catalogue::circular_config(span, name)
                }
                Some(base) => {
                    self.apply(loader, &base, chain, count);
                    continue;
                }
            };
            self.fault.get_or_insert(fault.in_file(Arc::clone(&file)));
        }
        chain.pop();

        let root = self.folder.clone();
        for (key, list) in [
            ("files", &mut self.files),
            ("include", &mut self.include),
            ("exclude", &mut self.exclude),
        ] {
            if json[key].is_array() {
                *list = Some(
                    strings(&json[key]).map(|pattern| expand(&root, folder, pattern)).collect(),
                );
            }
        }
        if chain.is_empty() {
            let paths = json["references"]
                .as_array()
                .into_iter()
                .flatten()
                .filter_map(|item| item["path"].as_str());
            let config_at = |path: String| {
                if path.ends_with(".json") { path } else { join(&path, "tsconfig.json") }
            };
            self.references = paths.map(|path| config_at(join(folder, path))).collect();
        }
        if let Some(Value::Object(options)) = json.get_mut("compilerOptions").map(Value::take) {
            if let Some(base_url) = options.get("baseUrl") {
                self.base_url = base_url.as_str().map(|path| expand(&root, folder, path));
            }
            for (key, list) in
                [("typeRoots", &mut self.type_roots), ("rootDirs", &mut self.root_dirs)]
            {
                if let Some(folders) = options.get(key) {
                    *list = strings(folders).map(|path| expand(&root, folder, path)).collect();
                }
            }
            if options.contains_key("paths") {
                folder.clone_into(&mut self.paths_folder);
            }
            self.options.extend(options);
        }
    }

    fn option(&self, name: &str) -> &Value {
        self.options.get(name).unwrap_or(&Value::Null)
    }

    fn keyword(&self, name: &str) -> Option<String> {
        self.option(name).as_str().map(str::to_ascii_lowercase)
    }

    /// Up to TypeScript 5 a project targets ES5 and is not strict, unless it says otherwise. From 6
    /// on it is the reverse.
    pub fn settings(&self, is_typescript_6: bool) -> CompilerSettings {
        let switch = |name| self.option(name).as_bool();
        let has_class_fields = match self.keyword("target") {
            Some(target) => target
                .strip_prefix("es")
                .and_then(|year| year.parse::<u32>().ok())
                .is_none_or(|year| year >= 2022),
            // `node16` and its successors imply ES2022 or later.
            None => {
                is_typescript_6
                    || self.keyword("module").is_some_and(|module| module.starts_with("node"))
            }
        };
        let experimental_decorators = switch("experimentalDecorators") == Some(true);
        CompilerSettings {
            verbatim_module_syntax: switch("verbatimModuleSyntax") == Some(true),
            experimental_decorators,
            emit_decorator_metadata: experimental_decorators
                && switch("emitDecoratorMetadata") == Some(true),
            strict_null_checks: switch("strictNullChecks")
                .or(switch("strict"))
                .unwrap_or(is_typescript_6),
            use_define_for_class_fields: switch("useDefineForClassFields")
                .unwrap_or(has_class_fields),
        }
    }

    /// By today's switch, or by the two that it replaced, which bundlers still read.
    pub fn keeps_unused_imports(&self) -> bool {
        self.option("verbatimModuleSyntax") == true
            || self.option("preserveValueImports") == true
            || self.keyword("importsNotUsedAsValues").is_some_and(|value| value != "remove")
    }

    /// With TypeScript 5's defaults, where `target` implies `module` and `module` implies the
    /// resolution.
    pub fn module_resolution(&self) -> ModuleResolution {
        let name = self
            .keyword("moduleResolution")
            .or_else(|| self.keyword("module"))
            .or_else(|| self.keyword("target"));
        match name.as_deref() {
            None | Some("node" | "node10" | "commonjs" | "es3" | "es5") => ModuleResolution::Node10,
            Some("bundler" | "preserve") => ModuleResolution::Bundler,
            Some(name) if name.starts_with("node") => ModuleResolution::Node16,
            Some(_) => ModuleResolution::Classic,
        }
    }

    pub fn custom_conditions(&self) -> impl Iterator<Item = &str> {
        strings(self.option("customConditions"))
    }

    /// What may stand between a file's name and its extension, in the order to try. With
    /// `[".web", ""]`, TypeScript takes `p.web.ts`, and `oxc_resolver` takes `p.ts`.
    pub fn module_suffixes(&self) -> Vec<&str> {
        let suffixes: Vec<_> = strings(self.option("moduleSuffixes")).collect();
        if suffixes.is_empty() { vec![""] } else { suffixes }
    }

    /// The same path in each of `rootDirs`. With `["src", "made"]`, TypeScript finds `./p` in
    /// `made/p.ts`, and `resolve_dts` finds nothing.
    pub fn in_other_roots(&self, path: &str) -> Vec<String> {
        let inner = self
            .root_dirs
            .iter()
            .filter_map(|root| std::path::Path::new(path).strip_prefix(root).ok()?.to_str())
            .min_by_key(|inner| inner.len());
        self.root_dirs.iter().filter_map(|root| Some(join(root, inner?))).collect()
    }
}

/// A string, or the strings in an array.
pub fn strings(value: &Value) -> impl Iterator<Item = &str> {
    value
        .as_array()
        .map_or(std::slice::from_ref(value), Vec::as_slice)
        .iter()
        .filter_map(Value::as_str)
}

/// A path that is written in a file in `folder`, for the tsconfig in `root`.
pub fn expand(root: &str, folder: &str, path: &str) -> String {
    match path.strip_prefix("${configDir}") {
        Some(rest) => join(root, rest.trim_start_matches('/')),
        None => join(folder, path),
    }
}

/// `oxc_resolver` finds a package's tsconfig, but not by its own options for `extends`. With those,
/// `"extends": "kit"` ignores `"tsconfig": "base.json"` in package.json, and takes the `import`
/// condition of `exports` where TypeScript takes `require`.
fn find_base(loader: &mut Loader<'_>, folder: &str, name: &str) -> Option<String> {
    if name.starts_with("./") || name.starts_with("../") || std::path::Path::new(name).is_absolute()
    {
        let path = join(folder, name);
        return [path.clone(), path + ".json"].into_iter().find(|path| loader.is_file(path));
    }
    loader.package(
        folder,
        name,
        &ResolveRules { kind: ResolveKind::Tsconfig, conditions: vec!["require", "types", "node"] },
    )
}

/// JSON with comments and trailing commas.
fn parse(file: &Arc<SourceFile>) -> Result<Value, Diagnostic> {
    let mut text = file.text.clone();
    // What cannot be stripped stays, and is reported with its place by the parser.
    let _ = json_strip_comments::strip(&mut text);
    if text.trim().is_empty() {
        return Ok(Value::Null);
    }
    serde_json::from_str(&text).map_err(|error| {
        let line_start: usize =
            text.split_inclusive('\n').take(error.line().saturating_sub(1)).map(str::len).sum();
        let offset = file.text.floor_char_boundary(line_start + error.column().saturating_sub(1));
        catalogue::invalid_config(Span::empty(offset as u32)).in_file(Arc::clone(file))
    })
}
