//! Declarations of variables, functions and Types.

use std::rc::Rc;

use super::ast::{
    Block, Declarator, Function, Name, Operator, Parameter, Primitive, Signature, Statement,
    StatementKind as Kind, Storage, Strictness, Type, TypeName,
};
use super::token::{Keyword, Token};
use super::{Parsed, Parser, Reported, Reporter};

/// How many `[]` and `()` one type may be made of, one inside another.
const DEEPEST_TYPE: usize = 32;

impl Parser<'_> {
    pub fn declarations(&mut self, storage: Storage) -> Parsed<Kind> {
        if self.peek().is_word("ReadOnly") && matches!(self.ahead()[1].0, Token::Name(_)) {
            return Err(self.unsupported(self.span(), "BlitzMax NG's ReadOnly"));
        }
        let declarators = self.list(|parser| parser.declarator(storage))?;
        self.skip_metadata()?;
        Ok(Kind::Declare(storage, declarators))
    }

    fn declarator(&mut self, storage: Storage) -> Parsed<Declarator> {
        let mut declarator = self.typed_name()?;
        if self.accept_equals() {
            declarator.value = Some(self.expression()?);
        } else if storage == Storage::Const {
            return Err(self.expected("`=` and the constant's value"));
        } else if self.accept_mark('[') {
            declarator.sizes = self.expressions()?;
            self.expect_mark(']')?;
            declarator.ty = TypeName::Array(declarator.ty.into(), declarator.sizes.len());
        }
        Ok(declarator)
    }

    pub fn typed_name(&mut self) -> Parsed<Declarator> {
        self.nested_typed_name(0)
    }

    fn nested_typed_name(&mut self, depth: usize) -> Parsed<Declarator> {
        let name = self.name()?;
        let ty = self.type_after(&name, depth)?;
        Ok(Declarator { name, ty, value: None, sizes: Vec::new() })
    }

    fn type_after(&mut self, name: &Name, depth: usize) -> Parsed<TypeName> {
        const INT: TypeName = TypeName::Primitive(Primitive::Int);
        let mut ty = if let Token::Tag(ty) = self.peek() { Some(ty.clone()) } else { None };
        if ty.is_some() {
            self.advance();
            self.refuse_generics()?;
        } else if self.strictness == Strictness::Super && !self.peek().is_mark('(') {
            self.error(name.span, format!("{} needs a type under SuperStrict", name.text));
        }
        for depth in depth..DEEPEST_TYPE {
            ty = Some(match *self.peek() {
                Token::Dimensions(count) => {
                    self.advance();
                    TypeName::Array(ty.unwrap_or(INT).into(), count)
                }
                Token::Mark('(') => TypeName::Function(Rc::new(Signature {
                    result: ty,
                    parameters: self.parameters(depth + 1)?,
                })),
                Token::Unsupported(_) => return Err(self.expected("a type")),
                _ => return Ok(ty.unwrap_or(INT)),
            });
        }
        Err(self.error(name.span, format!("this type nests more than {DEEPEST_TYPE} deep")))
    }

    fn refuse_generics(&mut self) -> Parsed<()> {
        if matches!(self.peek(), Token::Operator(Operator::Less)) {
            return Err(self.unsupported(self.span(), "BlitzMax NG's generic Type"));
        }
        Ok(())
    }

    fn parameters(&mut self, depth: usize) -> Parsed<Vec<Parameter>> {
        self.advance();
        let parameter = |parser: &mut Self| {
            let (mut declarator, is_var) = (parser.nested_typed_name(depth)?, parser.accept(Keyword::Var));
            declarator.value = parser.accept_equals().then(|| parser.expression()).transpose()?;
            Ok(Parameter { declarator, is_var })
        };
        let parameters = if self.peek().is_mark(')') { Vec::new() } else { self.list(parameter)? };
        self.expect_mark(')')?;
        // A calling convention matters only to C.
        self.accept_if(|token| matches!(token, Token::Text(_)));
        Ok(parameters)
    }

    /// Only reflection reads what is in braces, and that is not supported.
    fn skip_metadata(&mut self) -> Parsed<()> {
        if !self.accept_mark('{') {
            return Ok(());
        }
        while self.accept_if(|token| !matches!(token, Token::Mark('}') | Token::LineEnd)) {}
        self.expect_mark('}')
    }

    /// Whether it is `Final`, and whether it is `Abstract`.
    fn modifiers(&mut self) -> Parsed<(bool, bool)> {
        self.accept(Keyword::NoDebug);
        let modifiers = (self.accept(Keyword::Final), self.accept(Keyword::Abstract));
        self.accept(Keyword::NoDebug);
        if let Some(word) = ["Override", "Implements", "Export"].iter().find(|word| self.peek().is_word(word))
        {
            return Err(self.unsupported(self.span(), &format!("BlitzMax NG's {word}")));
        }
        self.skip_metadata().map(|()| modifiers)
    }

    pub fn function(&mut self, keyword: Keyword, earlier: &mut Vec<Statement>) -> Option<Kind> {
        let (opener, is_method) = (self.previous_span(), keyword == Keyword::Method);
        let remarks = self.remarks_above(earlier);
        let heading = self.heading(|parser| {
            let (name, signature) = parser.function_heading(is_method)?;
            let (is_final, is_abstract) = parser.modifiers()?;
            Ok(Function {
                name,
                signature,
                is_method,
                is_final,
                is_abstract,
                remarks,
                body: Block::default(),
            })
        });
        let line =
            self.file.tokens[..self.file.at].iter().rev().take_while(|token| token.1.start > opener.start);
        let body = if { line }.any(|token| token.0.is(Keyword::Abstract)) {
            Block::default()
        } else {
            let closers: &[_] = if is_method { &[Keyword::EndMethod] } else { &[Keyword::EndFunction] };
            let body = self.block(closers);
            self.close(closers[0], opener);
            body
        };
        Some(Kind::Function(Function { body, ..heading? }.into()))
    }

    fn function_heading(&mut self, is_method: bool) -> Parsed<(Name, Rc<Signature>)> {
        let name = match *self.peek() {
            Token::Keyword(keyword @ (Keyword::New | Keyword::Delete)) if is_method => {
                self.advance();
                Name { text: format!("{keyword:?}").into(), span: self.previous_span() }
            }
            _ => self.name()?,
        };
        let is_operator = matches!(self.peek(), Token::Operator(_) | Token::Update(_) | Token::Dimensions(_));
        if name.key() == "operator" && is_operator {
            return Err(self.unsupported(name.span, "BlitzMax NG's Operator method"));
        }
        match self.type_after(&name, 0)? {
            TypeName::Function(signature) => Ok((name, signature)),
            _ => Err(self.expected("the parameters, in brackets")),
        }
    }

    /// Takes the remarks that lead up to the keyword just read, without a gap of more than a line.
    fn remarks_above(&self, earlier: &mut Vec<Statement>) -> Vec<String> {
        let (mut remarks, mut below) = (Vec::new(), self.previous_span());
        let is_near = |span, below| {
            self.sources.index_of(span) == self.file.index
                && self.sources.line_of(span) + 2 >= self.sources.line_of(below)
        };
        while let Some(Statement { kind: Kind::Remark(text), span }) =
            earlier.pop_if(|last| matches!(last.kind, Kind::Remark(_)) && is_near(last.span, below))
        {
            remarks.push(text);
            below = span;
        }
        remarks.reverse();
        remarks
    }

    pub fn type_declaration(&mut self, earlier: &mut Vec<Statement>) -> Option<Kind> {
        let (opener, remarks) = (self.previous_span(), self.remarks_above(earlier));
        let heading = self.heading(|parser| {
            let name = parser.name()?;
            parser.refuse_generics()?;
            let base = parser.accept(Keyword::Extends).then(|| parser.base_name()).transpose()?.flatten();
            let (is_final, is_abstract) = parser.modifiers()?;
            Ok(Type { name, base, is_final, is_abstract, remarks, members: Block::default() })
        });
        let members = self.block(&[Keyword::EndType]);
        self.close(Keyword::EndType, opener);
        Some(Kind::Type(Type { members, ..heading? }.into()))
    }

    fn base_name(&mut self) -> Parsed<Option<Name>> {
        if self.accept_if(|token| matches!(token, Token::Cast(Primitive::Object))) {
            return Ok(None);
        }
        let mut name = self.name()?;
        while self.accept_mark('.') {
            name = self.name()?;
        }
        self.refuse_generics().map(|()| Some(name))
    }

    pub fn stray_member(&mut self) -> Reported {
        if matches!(self.peek(), Token::Keyword(Keyword::Public | Keyword::Private))
            || self.peek().is_word("Protected")
        {
            return self.unsupported(self.span(), "BlitzMax NG's visibility inside a Type");
        }
        self.expected("Field, Method, Function, Global, Const or End Type")
    }
}
