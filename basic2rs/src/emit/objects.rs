//! Classes, and what is done with objects.

use std::collections::HashSet;

use proc_macro2::TokenStream;
use quote::{format_ident, quote};

use super::Emitter;
use super::call::Call;
use super::code::{Precedence, literal, tuple};
use super::expression::has_own_type;
use super::routine::{ParameterMode, Routine};
use super::text::comment_attribute;
use crate::ir::{
    Argument, Class, ClassId, Expr, ExprKind, FunctionSet, ObjectOperation, ObjectType, Place, ROOT_CLASS,
    Receiver, Type, VariableId, Visit,
};

/// Whether a value of the type can keep an instance alive.
fn holds_instances(ty: &Type) -> bool {
    match ty {
        Type::Object(ObjectType::Array(element, _)) => holds_instances(element),
        ty => matches!(ty, Type::Object(ObjectType::Instance(_))),
    }
}

impl Emitter<'_> {
    pub(super) fn class_items(&self) -> Vec<TokenStream> {
        let classes = &self.program.classes;
        let declared = classes.all.iter().filter(|class| !class.is_built_in);
        let data = classes.data.as_ref().map(|items| {
            let items = items.iter().map(|item| self.datum(item));
            quote!(const DATA: &[Datum] = &[#(#items),*];)
        });
        let sets = classes.function_sets.iter().flat_map(function_set);
        data.into_iter().chain(sets).chain(declared.flat_map(|class| self.class(class))).collect()
    }

    fn datum(&self, item: &Expr) -> TokenStream {
        let value = match item.kind {
            ExprKind::Float(value) if !value.is_finite() => {
                let name = if value.is_nan() {
                    quote!(NAN)
                } else if value > 0.0 {
                    quote!(INFINITY)
                } else {
                    quote!(NEG_INFINITY)
                };
                let ty = self.rust_type(&item.ty);
                quote!(#ty::#name)
            }
            _ => literal(item, true).tokens,
        };
        match item.ty {
            Type::Single => quote!(Datum::Float(#value)),
            Type::Double => quote!(Datum::Double(#value)),
            Type::String => quote!(Datum::Text(#value)),
            _ => quote!(Datum::Int(#value)),
        }
    }

    fn class_name(&self, class: ClassId) -> syn::Ident {
        format_ident!("{}", self.program.classes.all[class.0].name)
    }

    fn class(&self, class: &Class) -> [TokenStream; 2] {
        let name = format_ident!("{}", class.name);
        let base = class.base.filter(|&base| base != ROOT_CLASS).map(|base| self.class_name(base));
        let base_field = base.as_ref().map(|base| quote!(base: #base,));
        let fields = class.fields.iter().map(|field| {
            let (name, ty) = (format_ident!("{}", field.name), self.rust_type(&field.ty));
            let remarks = field.remarks.iter().map(|remark| comment_attribute(remark));
            quote!(#(#remarks)* #name: Field<#ty>)
        });
        let is_used = class.is_made && class.fields.iter().all(|field| field.is_used);
        let allowance = (!is_used).then(|| quote!(#[allow(dead_code)]));
        let remarks = class.remarks.iter().map(|remark| comment_attribute(remark));
        let base_method = base.map(|_| {
            quote!(
                fn base(&self) -> Option<&dyn Class> {
                    Some(&self.base)
                }
            )
        });
        let links: Vec<_> = class
            .fields
            .iter()
            .filter(|field| holds_instances(&field.ty))
            .map(|field| format_ident!("{}", field.name))
            .collect();
        let unlink = (!links.is_empty())
            .then(|| quote!(fn unlink(&self, links: &mut Links) { #(links.take(&self.#links);)* }));
        [
            quote!(#(#remarks)* #[derive(Default)] #allowance struct #name { #base_field #(#fields),* }),
            quote!(impl Class for #name { #base_method #unlink }),
        ]
    }

    /// The name of the type, and its generic arguments.
    fn object_type_parts(&self, ty: &ObjectType) -> (syn::Ident, Option<TokenStream>) {
        match ty {
            ObjectType::String => (format_ident!("Str"), None),
            ObjectType::Instance(ROOT_CLASS) | ObjectType::Null => (format_ident!("Object"), None),
            ObjectType::Instance(class) => {
                let class = self.class_name(*class);
                (format_ident!("Ref"), Some(quote!(<#class>)))
            }
            ObjectType::Array(element, dimensions) => {
                let element = self.rust_type(element);
                let count = proc_macro2::Literal::usize_unsuffixed(*dimensions);
                let count = (*dimensions > 1).then(|| quote!(, #count));
                (format_ident!("Array"), Some(quote!(<#element #count>)))
            }
            ObjectType::Function(set) => {
                (format_ident!("{}", self.program.classes.function_sets[*set].name), None)
            }
        }
    }

    pub(super) fn object_type(&self, ty: &ObjectType) -> TokenStream {
        let (name, arguments) = self.object_type_parts(ty);
        quote!(#name #arguments)
    }

    /// The type, as it is written before `::` in an expression.
    fn object_path(&self, ty: &Type) -> TokenStream {
        let Type::Object(ty) = ty else { return self.rust_type(ty) };
        let (name, arguments) = self.object_type_parts(ty);
        let arguments = arguments.map(|arguments| quote!(::#arguments));
        quote!(#name #arguments)
    }

    pub(super) fn object_is_copy(&self, ty: &ObjectType) -> bool {
        matches!(ty, ObjectType::Function(_))
    }

    pub(super) fn object_default(&self, ty: &ObjectType) -> TokenStream {
        let path = self.object_path(&Type::Object(ty.clone()));
        match ty {
            ObjectType::String => quote!(Str::new()),
            ObjectType::Instance(_) | ObjectType::Null => quote!(#path::null()),
            ObjectType::Array(..) => quote!(#path::default()),
            ObjectType::Function(_) => quote!(#path::Null),
        }
    }
}

/// Whether the operands are one list, whose type Rust can tell from its members.
fn is_typed_list(operands: &[Argument]) -> bool {
    let [Argument::List(members)] = operands else { return false };
    members.iter().filter_map(Argument::value).any(has_own_type)
}

fn function_set(set: &FunctionSet) -> [TokenStream; 2] {
    let name = format_ident!("{}", set.name);
    let members = set.members.iter().map(|member| format_ident!("{member}"));
    // The members have the program's own names, which often start or end alike.
    let allowance = (set.members.len() > 1).then(|| quote!(#[allow(clippy::enum_variant_names)]));
    [
        quote!(#[derive(Clone, Copy, Default, PartialEq)] #allowance enum #name { #[default] Null, #(#members),* }),
        quote!(impl Element for #name {}),
    ]
}

/// The variables that an operation's operands may change, which it must therefore not borrow.
struct Changes {
    variables: HashSet<VariableId>,
    shared: bool,
}

impl Routine<'_> {
    pub fn object_operation(
        &mut self,
        operation: &ObjectOperation,
        operands: &[Argument],
        ty: &Type,
    ) -> Call {
        Call { call: self.operation(operation, operands, ty), ..Call::default() }
    }

    fn changes(&self, operands: &[Argument]) -> Changes {
        let mut variables = HashSet::new();
        operands.visit(&mut |node| {
            variables.extend(node.written_variable());
        });
        Changes { variables, shared: self.changes_variables(operands) }
    }

    fn operation(&mut self, operation: &ObjectOperation, operands: &[Argument], ty: &Type) -> TokenStream {
        let path = || self.emitter.object_path(ty);
        match operation {
            ObjectOperation::Runtime(function) => {
                let name = function.name.split("::").map(|part| format_ident!("{part}"));
                match function.receiver {
                    Receiver::First => self.method_call(quote!(#(#name)*), operands),
                    Receiver::Path => quote!(#(#name)::*),
                    Receiver::None | Receiver::Basic => self.function_call(quote!(#(#name)::*), operands),
                }
            }
            ObjectOperation::WithClass(name, class) => {
                let (name, class) = (format_ident!("{name}"), self.emitter.class_name(*class));
                self.method_call(quote!(#name::<#class>), operands)
            }
            ObjectOperation::WithType(name, ty) => {
                let (name, ty) = (format_ident!("{name}"), self.emitter.rust_type(ty));
                self.method_call(quote!(#name::<#ty>), operands)
            }
            ObjectOperation::Make("from") if is_typed_list(operands) => {
                self.function_call(quote!(Array::from), operands)
            }
            ObjectOperation::Make(name) => {
                let (path, name) = (path(), format_ident!("{name}"));
                self.function_call(quote!(#path::#name), operands)
            }
            ObjectOperation::Field(path, name) => {
                let field = &self.program.classes.all[path.owner.0].fields[path.index];
                let (field, name) = (format_ident!("{}", field.name), format_ident!("{name}"));
                let bases = std::iter::repeat_n(quote!(base.), path.depth);
                self.method_call(quote!(#(#bases)* #field.#name), operands)
            }
            ObjectOperation::Join => {
                let changes = self.changes(operands);
                let pieces = tuple(self.operands(operands, &changes));
                match operands {
                    [Argument::Generic(only)] if only.ty == Type::String => quote!(Str::from(#pieces)),
                    _ => quote!(Str::concat(#pieces)),
                }
            }
            ObjectOperation::Function(member) => {
                let Type::Object(ObjectType::Function(set)) = ty else {
                    unreachable!("a function as {ty:?}")
                };
                let member = format_ident!("{}", self.program.classes.function_sets[*set].members[*member]);
                let path = path();
                quote!(#path::#member)
            }
            ObjectOperation::Thunk | ObjectOperation::Comparison => {
                let body = operands.iter().filter_map(Argument::value).map(|body| self.value(body, true));
                let parameters = (*operation == ObjectOperation::Comparison).then(|| quote!(lhs, rhs));
                quote!(|#parameters| #(#body)*)
            }
            ObjectOperation::Compared(0) => quote!(lhs),
            ObjectOperation::Compared(_) => quote!(rhs),
            ObjectOperation::Copy => self.method_call(quote!(clone), operands),
            ObjectOperation::Basic => quote!(basic),
            ObjectOperation::Data => quote!(DATA),
        }
    }

    fn function_call(&mut self, name: TokenStream, operands: &[Argument]) -> TokenStream {
        let changes = self.changes(operands);
        let operands = self.operands(operands, &changes);
        quote!(#name(#(#operands),*))
    }

    fn method_call(&mut self, name: TokenStream, operands: &[Argument]) -> TokenStream {
        let mut changes = self.changes(&operands[1..]);
        changes.variables.extend(operands[0].place().map(|place| place.variable));
        let receiver = match (operands[0].place(), operands[0].value()) {
            (Some(place), _) => self.receiver(place),
            (_, Some(Expr { kind: ExprKind::Load(place), .. })) if self.may_lend(place, &changes) => {
                self.receiver(place)
            }
            (_, Some(value)) => self.owned(value).at_least(Precedence::Atom),
            _ => unreachable!("a method of {:?}", operands[0]),
        };
        let operands = self.operands(&operands[1..], &changes);
        quote!(#receiver.#name(#(#operands),*))
    }

    fn may_lend(&self, place: &Place, changes: &Changes) -> bool {
        !(changes.variables.contains(&place.variable)
            || changes.shared && self.program[place.variable].is_shared)
    }

    fn operands(&mut self, operands: &[Argument], changes: &Changes) -> Vec<TokenStream> {
        operands.iter().map(|operand| self.operand(operand, changes)).collect()
    }

    fn operand(&mut self, operand: &Argument, changes: &Changes) -> TokenStream {
        match operand {
            Argument::List(members) => {
                let members = self.operands(members, changes);
                quote!([#(#members),*])
            }
            Argument::Generic(value) if matches!(value.ty, Type::Object(_)) => match &value.kind {
                ExprKind::Object(ObjectOperation::Join, pieces) => tuple(self.operands(pieces, changes)),
                ExprKind::Load(place) if self.may_lend(place, changes) => {
                    match self.parameters.get(&place.variable) {
                        // A generic parameter would take the `&mut` itself.
                        Some(ParameterMode::Mutable) => self.place(place).borrowed().tokens,
                        _ => self.reference(place, false, &mut Call::default()),
                    }
                }
                _ => self.owned(value).tokens,
            },
            operand => self.runtime_argument(operand, false, &mut Call::default()),
        }
    }
}
