"""Write one proteome as each database or annotation program lays it out."""

from typing import NamedTuple


class Isoform(NamedTuple):
    species: int
    gene: int
    number: int
    """It counts from 1 within the gene."""
    residues: str

    @property
    def serial(self):
        return f"{self.species + 1}{self.gene:03}{self.number}"

    @property
    def locus(self):
        return f"{self.species + 1}{self.gene:03}0"


def fasta(isoforms, header):
    return "".join(f">{header(own)}\n{own.residues}\n" for own in isoforms)


def firsts(isoforms):
    return [own for own in isoforms if own.number == 1]


def gff(isoforms, transcript, cds):
    def lines(own):
        features = [("gene", f"ID=gene-L{own.locus}")] * (own.number == 1) + [
            ("mRNA", f"ID={transcript(own)};Parent=gene-L{own.locus}"),
            ("exon", f"Parent={transcript(own)}"),
            *[("CDS", f"Parent={transcript(own)};{cds(own)}")] * 2,
        ]
        return (f"chr1\tx\t{kind}\t1\t9\t.\t+\t0\t{text}\n" for kind, text in features)

    return "##gff-version 3\n" + "".join(line for own in isoforms for line in lines(own))


def ncbi_datasets(name, isoforms):
    home = f"ncbi_dataset/data/GC{{}}_00000000{isoforms[0].species}.1"
    proteins = fasta(isoforms, lambda i: f"XP_{i.serial}.1 kinase [Genus {name}]")
    annotation = gff(
        isoforms, lambda i: f"rna-XM_{i.serial}.1", lambda i: f"protein_id=XP_{i.serial}.1"
    )
    return {
        f"{home.format('F')}/protein.faa": proteins,
        f"{home.format('F')}/genomic.gff": annotation,
        f"{home.format('A')}/protein.faa": fasta(isoforms, lambda i: f"KAA{i.serial}.1 kinase"),
        "ncbi_dataset/data/data_summary.tsv": "Organism\tStrain\nGenus crab\tA\nGenus snail\tB\n",
    }


def refseq(name, isoforms):
    return {
        f"{name}_protein.faa": fasta(
            isoforms, lambda i: f"XP_{i.serial}.1 kinase-like isoform X{i.number} [Genus {name}]"
        ),
        f"{name}_translated_cds.faa": fasta(isoforms, lambda i: f"lcl|NC_1.1_prot_{i.serial}"),
    }


def uniprot(name, isoforms):
    def header(i):
        of = f"Isoform of P{i.serial[:-1]}1, " * (i.number > 1)
        return (
            f"{'tr' if of else 'sp'}|P{i.serial}|X_GEN {of}Kinase OS=Genus {name} OX=7{i.species}"
        )

    return {
        f"{name}.fasta": fasta(firsts(isoforms), header),
        f"{name}_additional.fasta": fasta([i for i in isoforms if i.number > 1], header),
        f"{name}_DNA.fasta": ">x\nACGTRACGTACGTACGTNNNN\n",
    }


def ensembl(name, isoforms):
    def header(i, place="chromosome:A1:1", copy=0):
        return (
            f"ENSXP{copy}00000{i.serial}.1 pep {place}:1:9:1 gene:ENSXG{copy}00000{i.locus}.2 "
            f"gene_symbol:S{i.gene}"
        )

    alleles = fasta(isoforms[:3], lambda i: header(i, "scaffold:A1:HG12_PATCH", 1))
    return {
        f"{name}.A1.pep.all.fa": alleles + fasta(isoforms, header),
        f"{name}.A1.pep.abinitio.fa": fasta(isoforms, lambda i: f"GENSCAN{i.serial}"),
    }


def braker(name, isoforms):
    proteins = fasta(isoforms, lambda i: f"g{i.gene}.t{i.number}")
    return {
        f"{name}/braker/{file}": proteins
        for file in ("braker.aa", "Augustus/augustus.hints.aa", "GeneMark-ETP/proteins.fa")
    }


def with_gtf(name, isoforms):
    """Only the GTF file shows the genes, and its name has nothing in common with the proteome's."""
    rows = (
        f'chr1\tx\tCDS\t1\t9\t.\t+\t0\tgene_id "L{i.locus}"; transcript_id "model{i.serial}";\n'
        for i in isoforms
    )
    return {
        f"{name}/proteins.fasta": fasta(isoforms, lambda i: f"model{i.serial}"),
        f"{name}/release2.gtf": "".join(rows),
    }


def funannotate(name, isoforms):
    proteins = fasta(isoforms, lambda i: f"FUN_{i.locus}-T{i.number} FUN_{i.locus}")
    return {
        f"{name}/annotate_results/{name}.proteins.fa": proteins,
        f"{name}/predict_results/{name}.proteins.fa": proteins.replace("FUN", "OLD"),
        f"{name}/predict_misc/evm.round1.proteins.fa": proteins,
    }


def maker(name, isoforms):
    hit = 'Name:"Similar to X1: Kinase (Arabidopsis thaliana OX=3702)" AED:0.1'
    proteins = fasta(isoforms, lambda i: f"M{i.locus}-R{'ABC'[i.number - 1]} protein {hit}")
    return {f"{name}.all.maker{part}.proteins.fasta": proteins for part in ("", ".snap_masked")}


def phytozome(name, isoforms):
    def header(i):
        return f"Ge.{i.locus}.{i.number}.p pacid={i.serial} locus=Ge.{i.locus} annot-version=v1"

    return {
        f"{name}.protein.fa": fasta(isoforms, header),
        f"{name}.protein_primaryTranscriptOnly.fa": fasta(firsts(isoforms), header),
    }


def transdecoder(name, isoforms):
    proteins = fasta(isoforms, lambda i: f"TRINITY_DN{i.gene}_c0_g1_i{i.number}.p1")
    return {
        f"{name}.fasta": ">TRINITY_DN0_c0_g1_i1\nACGTACGT\n",
        f"{name}.fasta.transdecoder.pep": proteins,
        f"{name}.fasta.transdecoder_dir/longest_orfs.pep": proteins,
    }


def prokka(name, isoforms):
    rows = "".join(f"ABC_{i.locus}\tCDS\t300\tkinase\n" for i in firsts(isoforms))
    return {
        f"{name}/PROKKA_01012026.faa": fasta(firsts(isoforms), lambda i: f"ABC_{i.locus} kinase"),
        f"{name}/PROKKA_01012026.fsa": ">contig_1\nACGTACGT\n",
        f"{name}/PROKKA_01012026.tsv": f"locus_tag\tftype\tlength_bp\tproduct\n{rows}",
    }


def bakta(name, isoforms):
    proteins = fasta(firsts(isoforms), lambda i: f"ABC_{i.locus} kinase")
    return {f"{name}/scaffolds.faa": proteins, f"{name}/scaffolds.hypotheticals.faa": ""}


def one_file(header):
    return lambda name, isoforms: {f"{name}.pep": fasta(isoforms, header)}


LAYOUTS = {
    layout.__name__: layout
    for layout in (
        *(ncbi_datasets, refseq, uniprot, ensembl, braker, with_gtf, funannotate, maker),
        *(phytozome, transdecoder, prokka, bakta),
    )
} | {
    "genbank": one_file(lambda i: f"EAW{i.serial}.1 kinase, isoform CRA_{'abc'[i.number - 1]}"),
    "genbank_cds": one_file(lambda i: f"lcl|CM1.1_prot_{i.serial} [locus_tag=AB_{i.locus}]"),
    "gencode": one_file(
        lambda i: (
            f"ENSXP000000{i.serial}.1|ENSXT000000{i.serial}.1|ENSXG000000{i.locus}.1|-|-|"
            f"S{i.gene}-20{i.number}|S{i.gene}|{len(i.residues)}"
        )
    ),
    "flybase": one_file(lambda i: f"FBpp{i.serial} type=polypeptide; parent=FBgn{i.locus},FBtr1;"),
    "wormbase": one_file(lambda i: f"F{i.locus}.1{'abc'[i.number - 1]} gene=WBGene{i.locus}"),
    "numbered": one_file(lambda i: f"Zm{i.locus}_P00{i.number}"),
}
