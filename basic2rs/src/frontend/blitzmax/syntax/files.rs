//! The lines at the top of a file, and the files that `Import` and `Include` bring in.

use std::path::Path;

use super::ast::{Block, DEEPEST, Name, Statement, Strictness, Unit};
use super::clause::Clause;
use super::lexer::{Lexed, lex};
use super::token::{Keyword, Token};
use super::{File, Parsed, Parser, Reporter};
use crate::source::Span;

/// The modules that come with BlitzMax 1.50, after `BRL.` or `Pub.`.
const MODULES: &str = "appstub audio audiosample bank bankstream basic blitz bmploader d3d7max2d d3d9max2d \
    data directsoundaudio dxgraphics endianstream event eventqueue filesystem font freeaudioaudio \
    freetypefont glgraphics glmax2d gnet graphics hook httpstream jpgloader keycodes linkedlist map math \
    max2d maxlua maxutil oggloader openalaudio pixmap pngloader polledinput ramstream random reflection \
    retro socket socketstream standardio stream system textstream tgaloader threads timer wavloader directx \
    enet freeaudio freejoy freeprocess freetype glew libjpeg libpng lua macos oggvorbis openal opengl stdc \
    win32 zlib";

/// One spelling for a path, however it was reached.
fn normal_form(path: &str) -> String {
    let mut parts = Vec::new();
    for part in path.split(['/', '\\']).filter(|part| *part != ".") {
        if part != ".." || parts.pop_if(|last| *last != "..").is_none() {
            parts.push(part);
        }
    }
    parts.join("/").to_lowercase()
}

impl Parser<'_> {
    fn within_file<T>(&mut self, index: usize, read: impl FnOnce(&mut Self) -> T) -> T {
        let source = &self.sources.files[index];
        let Lexed { tokens, remarks, pointers, count } = lex(&source.text, source.offset);
        self.open_files.push(normal_form(&source.name));
        let statements = tokens.split(|(token, _)| matches!(token, Token::LineEnd | Token::Mark(';')));
        if let Err(reason) = self.size.add(count, statements.filter(|tokens| !tokens.is_empty()).count()) {
            self.error(Span::new(source.offset, source.offset), reason);
            (self.is_abandoned, self.tree.is_damaged) = (true, true);
        }
        for span in pointers {
            self.unsupported(span, &format!("a pointer ({})", self.written(span)));
            self.tree.is_damaged = true;
        }
        let outer = std::mem::replace(&mut self.file, File { index, tokens, at: 0, remarks: remarks.into() });
        // A block must end in the file where it starts.
        let closers = self.closers.clone();
        self.closers.fill(&[]);
        let result = read(self);
        self.open_files.pop();
        (self.file, self.closers) = (outer, closers);
        result
    }

    /// Reads the file at `index`, and gives its place among the units.
    pub fn unit(&mut self, index: usize) -> usize {
        let outer = std::mem::take(&mut self.strictness);
        let ((imports, has_framework), body) =
            self.within_file(index, |parser| (parser.header(), parser.block(&[])));
        let name = self.sources.files[index].name.rsplit(['/', '\\']).next().unwrap_or_default();
        let name = name.split('.').next().unwrap_or_default().into();
        let strictness = std::mem::replace(&mut self.strictness, outer);
        self.tree.units.push(Unit { name, strictness, has_framework, imports, body });
        self.tree.units.len() - 1
    }

    /// Gives the units that the file imports, and whether it names a framework.
    fn header(&mut self) -> (Vec<usize>, bool) {
        use Keyword::*;
        let (mut imports, mut has_framework) = (Vec::new(), false);
        loop {
            self.skip_separators();
            let Some(keyword @ (Strict | SuperStrict | NoDebug | Framework | Import | Module | ModuleInfo)) =
                self.keyword()
            else {
                return (imports, has_framework);
            };
            has_framework |= keyword == Framework;
            let span = self.span();
            self.recovering(|parser| {
                if matches!(keyword, Module | ModuleInfo) {
                    return Err(parser.unsupported(span, "building a Module"));
                }
                match parser.clause()? {
                    Clause::Strict(_) if parser.strictness != Strictness::None => {
                        return Err(parser.error(span, "Strict or SuperStrict is already specified"));
                    }
                    Clause::Strict(strictness) => parser.strictness = strictness,
                    Clause::ImportFile(name) => imports.push(parser.import_file(&name)?),
                    Clause::ImportModule(path) => parser.import_module(&path)?,
                    _ => {}
                }
                Ok(())
            });
        }
    }

    /// What the standard modules offer is always there, and each use of the rest is reported by name.
    fn import_module(&mut self, path: &[Name]) -> Parsed<()> {
        let module: String = path[1..].iter().map(Name::key).collect();
        if !["brl", "pub"].contains(&&*path[0].key()) || !MODULES.split(' ').any(|known| known == module) {
            let span = path[0].span.to(self.previous_span());
            return Err(self.unsupported(span, &format!("the module {}", self.written(span))));
        }
        Ok(())
    }

    fn load(&mut self, name: &str, span: Span) -> Parsed<(String, Vec<u8>)> {
        let from = Path::new(&self.sources.files[self.file.index].name);
        let (path, bytes) = match self.loader.load(from, name) {
            Ok((path, bytes)) => (path.to_string_lossy().into_owned(), bytes),
            Err(error) => return Err(self.error(span, format!("cannot read {name}: {error}"))),
        };
        if self.open_files.contains(&normal_form(&path)) {
            return Err(self.error(span, format!("{name} includes or imports itself")));
        }
        if self.open_files.len() > DEEPEST {
            self.is_abandoned = true;
            return Err(self.error(span, format!("files include each other more than {DEEPEST} deep")));
        }
        Ok((path, bytes))
    }

    fn add_source(&mut self, path: &str, bytes: &[u8], span: Span) -> Parsed<usize> {
        let (index, decoded) = self.sources.add(path, bytes);
        self.is_abandoned |= decoded.is_err();
        decoded.map(|()| index).map_err(|reason| self.error(span, reason))
    }

    fn import_file(&mut self, name: &str) -> Parsed<usize> {
        let span = self.previous_span();
        if !name.to_lowercase().ends_with(".bmx") {
            return Err(self.unsupported(span, "importing C, assembly or a library"));
        }
        let (path, bytes) = self.load(name, span)?;
        if let Some(&unit) = self.imported.get(&normal_form(&path)) {
            return Ok(unit);
        }
        let index = self.add_source(&path, &bytes, span)?;
        let unit = self.unit(index);
        self.imported.insert(normal_form(&path), unit);
        Ok(unit)
    }

    pub fn include(&mut self, name: &str) -> Parsed<Vec<Statement>> {
        let span = self.previous_span();
        let (path, bytes) = self.load(name, span)?;
        let index = self.add_source(&path, &bytes, span)?;
        let Block { statements, .. } = self.within_file(index, |parser| parser.block(&[]));
        Ok(statements)
    }
}
