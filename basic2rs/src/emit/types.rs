//! Rust's types, and the first values of variables.

use proc_macro2::{Literal, TokenStream};
use quote::{format_ident, quote};

use super::Emitter;
use super::code::{Code, literal};
use crate::ir::{Expr, ExprKind, Shape, Type, Variable};

/// The name of a numeric type.
pub(super) fn number_type(ty: &Type) -> String {
    match ty {
        Type::Int(int) => format!("{}{}", if int.signed { 'i' } else { 'u' }, int.bits),
        Type::Single => "f32".into(),
        Type::Double => "f64".into(),
        _ => "bool".into(),
    }
}

impl Emitter<'_> {
    pub(super) fn rust_type(&self, ty: &Type) -> TokenStream {
        let named = |name: &str| {
            let name = format_ident!("{name}");
            quote!(#name)
        };
        match ty {
            Type::Bool | Type::Int(_) | Type::Single | Type::Double => named(&number_type(ty)),
            Type::String => quote!(Str),
            Type::Field => quote!(FieldStr),
            Type::Runtime(name) => named(name),
            Type::Fixed(length) => {
                let length = Literal::u32_unsuffixed(*length);
                quote!(Fixed<#length>)
            }
            Type::Record(record) => {
                let name = &self.names.records[record.0].0;
                quote!(#name)
            }
            Type::Array(array) => {
                let element = self.rust_type(&array.element);
                match array.automatic {
                    None => quote!(Array<#element>),
                    Some(0) => quote!(AutoArray<#element>),
                    Some(_) => quote!(AutoArray<#element, 1>),
                }
            }
            Type::Object(object) => self.object_type(object),
            Type::Enum(id) => named(&self.names.enumerations[id.0].0.to_string()),
            Type::Unit | Type::Never => quote!(()),
        }
    }

    pub(super) fn field_type(&self, field: &Variable) -> TokenStream {
        let Some(Shape { rows, columns, lower }) = field.shape else { return self.rust_type(&field.ty) };
        let (element, [rows, count]) =
            (self.rust_type(field.ty.element()), [rows, columns].map(Literal::u16_unsuffixed));
        let lower = (lower != 0).then(|| Literal::i16_unsuffixed(lower)).map(|lower| quote!(, #lower));
        if columns == 1 {
            quote!(FixedArray<#element, #rows #lower>)
        } else {
            quote!(FixedGrid<#element, #rows, #count #lower>)
        }
    }

    pub(super) fn literal(&self, value: &Expr, is_type_fixed: bool) -> Code {
        let (Type::Enum(id), ExprKind::Int(index)) = (&value.ty, &value.kind) else {
            return literal(value, is_type_fixed);
        };
        let (name, variants) = &self.names.enumerations[id.0];
        let variant = &variants[*index as usize];
        Code::atom(quote!(#name::#variant))
    }

    pub(super) fn is_copy(&self, ty: &Type) -> bool {
        match ty {
            Type::Record(record) => self.program[*record].fields.iter().all(|field| self.is_copy(&field.ty)),
            Type::Object(object) => self.object_is_copy(object),
            ty => ty.is_number() || matches!(ty, Type::Fixed(_) | Type::Enum(_)),
        }
    }

    pub(super) fn initial_value(&self, variable: &Variable) -> TokenStream {
        if let Some(shape) = variable.shape {
            return if shape.columns == 1 {
                quote!(FixedArray::default())
            } else {
                quote!(FixedGrid::default())
            };
        }
        let Some(bounds) = &variable.bounds else { return self.default_value(&variable.ty) };
        let bound = |value: i32| literal(&Expr::long(value), true);
        let (lower, upper): (Vec<_>, Vec<_>) =
            bounds.iter().map(|&(lower, upper)| (bound(lower), bound(upper))).unzip();
        quote!(Array::new([#(#lower..=#upper),*]))
    }

    pub(super) fn default_value(&self, ty: &Type) -> TokenStream {
        match ty {
            Type::Bool => quote!(false),
            ty if ty.is_number() => literal(&Expr::whole(0, ty.clone()), true).tokens,
            Type::String => quote!(Str::new()),
            Type::Fixed(_) => quote!(Fixed::default()),
            Type::Array(array) if array.automatic.is_some() => quote!(AutoArray::default()),
            Type::Array(_) => quote!(Array::default()),
            Type::Enum(_) => self.literal(&Expr::new(ExprKind::Int(0), ty.clone()), true).tokens,
            Type::Object(object) => self.object_default(object),
            ty => {
                let name = self.rust_type(ty);
                quote!(#name::default())
            }
        }
    }
}
