//! Constants, DATA, TYPEs, enums and the struct of shared variables.

use proc_macro2::{Literal, TokenStream};
use quote::quote;

use super::Emitter;
use super::lints::Lints;
use crate::ir::{ConstantId, EnumerationId, RecordId, Type, Variable, VariableId};

/// A field's name, what it holds, and whether any code reads it.
type Field<'a> = (&'a syn::Ident, &'a Variable, bool);

impl Emitter<'_> {
    pub(super) fn declarations(&self) -> Vec<TokenStream> {
        let mut items = Vec::new();
        let constants = self.program.constants.iter().zip(&self.names.constants).enumerate().map(
            |(index, (constant, name))| {
                let ty = if constant.value.ty == Type::String {
                    quote!(&str)
                } else {
                    self.rust_type(&constant.value.ty)
                };
                let allow = Lints::of_value(
                    self.program,
                    &constant.value,
                    self.usage.constants.contains(&ConstantId(index)),
                );
                let value = self.literal(&constant.value, true);
                quote!(#allow const #name: #ty = #value;)
            },
        );
        items.extend(Some(constants.collect::<TokenStream>()).filter(|constants| !constants.is_empty()));
        if !self.program.data.is_empty() {
            let (lines, texts): (Vec<_>, Vec<_>) =
                self.program.data.iter().map(|(line, text)| (Literal::u32_unsuffixed(*line), text)).unzip();
            items.push(quote!(const DATA: &[(u32, &str)] = &[#((#lines, #texts)),*];));
        }
        items.extend(
            (0..self.program.enumerations.len()).filter_map(|index| self.enumeration(EnumerationId(index))),
        );
        items.extend((0..self.program.records.len()).flat_map(|index| self.record(RecordId(index))));
        if self.has_shared() {
            let mut shared: Vec<VariableId> = self.names.shared.keys().copied().collect();
            shared.sort();
            let fields: Vec<_> = shared
                .into_iter()
                .map(|id| (&self.names.shared[&id], &self.program[id], self.usage.shared_read.contains(&id)))
                .collect();
            items.extend(self.structure(quote!(), &quote!(Shared), &fields, Vec::new()));
        }
        items
    }

    fn enumeration(&self, id: EnumerationId) -> Option<TokenStream> {
        let (name, variants) = &self.names.enumerations[id.0];
        let made = (0..variants.len() as i128)
            .filter(|&value| self.usage.variants_made.contains(&(id, value)))
            .count();
        let mut allow = Lints::default();
        allow.allow_if(made < variants.len(), "dead_code");
        allow.allow_if(
            variants.len() > 2 && variants.iter().all(|variant| variant.to_string().starts_with("GoTo")),
            "clippy::enum_variant_names",
        );
        (made > 0).then(|| quote!(#allow #[derive(Clone, Copy, PartialEq)] enum #name { #(#variants),* }))
    }

    /// A struct and its `Default`.
    fn structure(
        &self,
        attributes: TokenStream,
        name: &TokenStream,
        fields: &[Field<'_>],
        mut derives: Vec<TokenStream>,
    ) -> Vec<TokenStream> {
        let names: Vec<_> = fields.iter().map(|&(name, ..)| name).collect();
        let types = fields.iter().map(|(_, field, _)| self.field_type(field));
        let allows = fields.iter().map(|(.., is_read)| (!is_read).then(|| quote!(#[allow(dead_code)])));
        let is_special = fields.iter().any(|(_, field, _)| {
            field.bounds.is_some() && field.shape.is_none() || matches!(field.ty, Type::Enum(_))
        });
        derives.extend((!is_special).then(|| quote!(Default)));
        let derive = (!derives.is_empty()).then(|| quote!(#[derive(#(#derives),*)]));
        let values = fields.iter().map(|(_, field, _)| self.initial_value(field));
        let default = is_special.then(|| {
            quote! {
                impl Default for #name {
                    fn default() -> Self {
                        Self { #(#names: #values),* }
                    }
                }
            }
        });
        [quote!(#attributes #derive struct #name { #(#allows #names: #types),* })]
            .into_iter()
            .chain(default)
            .collect()
    }

    fn record(&self, id: RecordId) -> Vec<TokenStream> {
        let (record, (name, field_names)) = (&self.program[id], &self.names.records[id.0]);
        let mut derives = vec![quote!(Clone)];
        derives.extend(self.is_copy(&Type::Record(id)).then(|| quote!(Copy)));
        let is_read = |index| record.has_layout || self.usage.fields_read.contains(&(id, index));
        let is_unused = !self.usage.records.contains(&id)
            || (0..field_names.len()).filter(|&index| !is_read(index)).count() > 2;
        let fields: Vec<_> = field_names
            .iter()
            .zip(&record.fields)
            .enumerate()
            .map(|(index, (name, field))| (name, field, is_unused || is_read(index)))
            .collect();
        let mut items = self.structure(
            if is_unused { quote!(#[allow(dead_code)]) } else { quote!() },
            &quote!(#name),
            &fields,
            derives,
        );
        items.extend(record.has_layout.then(|| {
            quote! {
                impl Record for #name {
                    fn store(&self, bytes: &mut Vec<u8>) {
                        #(self.#field_names.store(bytes);)*
                    }

                    fn load(&mut self, bytes: &mut &[u8]) {
                        #(self.#field_names.load(bytes);)*
                    }
                }
            }
        }));
        items
    }
}
